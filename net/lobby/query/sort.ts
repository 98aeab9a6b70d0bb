import type { LobbyData, LobbyInfo } from "../../session/types.ts";
import { dataValueOf, freeSeatsOf } from "./filter.ts";
import type { LobbyQuery, LobbySort, LobbySortKey } from "./types.ts";

export interface SortRule {
  by: LobbySortKey;
  descending: boolean;
}

export interface Sortable {
  lobby: LobbyInfo;
  /** Rises with each new lobby, and is kept through its changes. */
  created: number;
}

type SortValue = LobbyData[string] | undefined;

const readers: Record<string, (entry: Sortable) => SortValue> = {
  created: ({ created }) => created,
  name: ({ lobby }) => lobby.name,
  hostName: ({ lobby }) => lobby.hostName,
  players: ({ lobby }) => lobby.players,
  maxPlayers: ({ lobby }) => lobby.maxPlayers,
  freeSeats: ({ lobby }) => freeSeatsOf(lobby),
};

export const SORT_KEYS = Object.keys(readers);

export function sortRules(sort: LobbyQuery["sort"]): SortRule[] {
  return ([sort ?? []].flat() as LobbySort[]).map((rule) =>
    typeof rule === "string"
      ? { by: rule, descending: false }
      : { by: rule?.by, descending: !!rule?.descending },
  );
}

/** Of one fixed language, so that every instance of a server gives the same pages. */
let collator: Intl.Collator | undefined;

function compareValues(first: LobbyData[string], second: LobbyData[string]): number {
  if (typeof first !== typeof second) return typeof first < typeof second ? -1 : 1;
  if (typeof first !== "string") return Number(first) - Number(second);
  collator ??= new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  return collator.compare(first, second as string);
}

/** No two lobbies compare as equal: the older comes first. */
export function lobbyOrder(sort: LobbyQuery["sort"]): (first: Sortable, second: Sortable) => number {
  const rules = sortRules(sort).map(({ by, descending }) => ({
    read: readers[by] ?? (({ lobby }: Sortable) => dataValueOf(lobby, by.slice("data.".length))),
    sign: descending ? -1 : 1,
  }));
  return (first, second) => {
    for (const { read, sign } of rules) {
      const [one, other] = [read(first), read(second)];
      if (one === other) continue;
      if (one === undefined || other === undefined) return one === undefined ? 1 : -1;
      const difference = compareValues(one, other);
      if (difference !== 0) return sign * difference;
    }
    return first.created - second.created;
  };
}
