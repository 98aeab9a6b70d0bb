import type { Translate } from "../i18n/translate.ts";
import { createStored, type KeyValueStorage } from "../storage/stored.ts";
import { MAX_PLAYER_NAME } from "./limits.ts";
import { plainText } from "./plain-text.ts";

/** The name under which this machine's first player goes online. */
export interface OwnName {
  /** The name that the player gave, which is stored, or one such as "Player 482" until they do. */
  playerName(): string;
  /** Whether the player has given a name. */
  hasPlayerName(): boolean;
  /** Stores the name. Throws if it has more than 32 characters. */
  setPlayerName(name: string): void;
}

/** The name that the player last gave, or a numbered one until they give any. */
export function createOwnName(game: string, t: Translate, storage?: KeyValueStorage): OwnName {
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
