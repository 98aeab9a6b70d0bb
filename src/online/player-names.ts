import { plainText } from "./plain-text.ts";

export interface PlayerNames {
  of(player: { id: number; name: string }): string;
  forget(id: number): void;
}

/** Gives each player a name that no other has, and that stays theirs while they are here. */
export function makePlayerNames(): PlayerNames {
  const names = new Map<number, string>();
  const isTaken = (name: string): boolean =>
    [...names.values()].some((other) => other.toLowerCase() === name.toLowerCase());
  return {
    forget: (id) => void names.delete(id),
    of({ id, name }) {
      if (names.has(id)) return names.get(id)!;
      const wanted = plainText(name) || `#${id}`;
      let unique = wanted;
      for (let count = 2; isTaken(unique); count++) unique = `${wanted} (${count})`;
      names.set(id, unique);
      return unique;
    },
  };
}
