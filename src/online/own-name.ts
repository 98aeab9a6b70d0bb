import type { Translate } from "../i18n/translate.ts";
import { createStored, type KeyValueStorage } from "../storage/stored.ts";
import { MAX_PLAYER_NAME } from "./limits.ts";
import type { Online } from "./online.ts";
import { plainText } from "./plain-text.ts";

/** The name that the player last gave, or a numbered one until they give any. */
export function createOwnName(
  game: string,
  t: Translate,
  storage?: KeyValueStorage,
): Pick<Online, "playerName" | "hasPlayerName" | "setPlayerName"> {
  const [stored, save] = createStored({
    key: `paddock.${game}.player-name`,
    version: 1,
    defaultValue: "",
    read: (value) => (typeof value === "string" && value.length <= MAX_PLAYER_NAME ? value : undefined),
    storage,
  });
  const number = 100 + Math.floor(Math.random() * 900);
  return {
    playerName: () => plainText(stored()) || t("Player {number}", { number }),
    hasPlayerName: () => plainText(stored()) !== "",
    setPlayerName(name) {
      if (name.length > MAX_PLAYER_NAME) {
        throw new RangeError(`A player's name has at most ${MAX_PLAYER_NAME} characters, not ${name.length}`);
      }
      save(name);
    },
  };
}
