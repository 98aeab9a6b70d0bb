import { MAX_PLAYER_NAME } from "./limits.ts";
import { plainText } from "./plain-text.ts";

export interface PlayerNames {
  of(player: { id: number; name: string }): string;
  forget(id: number): void;
}

/** Names that differ only in case, width or invisible characters look the same. */
const appearance = (name: string): string =>
  name
    .normalize("NFKC")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .trim()
    .toLowerCase();

/** Gives each player a name that no other has, and that stays theirs while they are here. */
export function makePlayerNames(): PlayerNames {
  const names = new Map<number, string>();
  const isTaken = (name: string): boolean =>
    [...names.values()].some((other) => appearance(other) === appearance(name));
  return {
    forget: (id) => void names.delete(id),
    of({ id, name }) {
      if (names.has(id)) return names.get(id)!;
      // The roster is whatever the host sent, and the host is only another player.
      const tidy = typeof name === "string" ? plainText(name.slice(0, MAX_PLAYER_NAME)) : "";
      const wanted = appearance(tidy) ? tidy : `#${id}`;
      let unique = wanted;
      for (let count = 2; isTaken(unique); count++) unique = `${wanted} (${count})`;
      names.set(id, unique);
      return unique;
    },
  };
}
