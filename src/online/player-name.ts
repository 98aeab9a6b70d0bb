import { createStored, type KeyValueStorage } from "../storage/stored.ts";
import { MAX_PLAYER_NAME } from "./limits.ts";
import { plainText } from "./plain-text.ts";

/** The name that the player last gave, or a numbered one until they give any. */
export function createPlayerName(
  game: string,
  storage?: KeyValueStorage,
): readonly [name: () => string, setName: (name: string) => void] {
  const [stored, save] = createStored({
    key: `paddock.${game}.player-name`,
    version: 1,
    defaultValue: "",
    read: (value) => (typeof value === "string" && value.length <= MAX_PLAYER_NAME ? value : undefined),
    storage,
  });
  const numbered = `Player ${100 + Math.floor(Math.random() * 900)}`;
  return [
    () => plainText(stored()) || numbered,
    (name) => {
      if (name.length > MAX_PLAYER_NAME) {
        throw new RangeError(`A player's name has at most ${MAX_PLAYER_NAME} characters, not ${name.length}`);
      }
      save(name);
    },
  ];
}
