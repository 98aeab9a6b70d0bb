import type { LobbyInfo } from "../../session/types.ts";

/** The numbers from `min` to `max`, both included. Either may be left out. */
export interface NumberRange {
  /** The least value that passes. */
  min?: number;
  /** The greatest value that passes. */
  max?: number;
}

/**
 * What a filter asks of one value: to equal it, to be one of a list, or to lie in a range.
 *
 * @example
 * lobbies.list({ data: { mode: "race", track: ["farm", "city"], laps: { min: 3, max: 5 } } });
 */
export type ValueFilter<Value = string | number | boolean> = Value | readonly Value[] | NumberRange;

/** Which lobbies to list. A lobby must pass every condition that is given. */
export interface LobbyFilter {
  /** Part of the lobby's name, in any case. */
  search?: string;
  /** Only lobbies that are open and have a free seat. */
  joinable?: boolean;
  /** Only lobbies with a password, or only those without. */
  locked?: boolean;
  /**
   * Only lobbies hosted on the player's own network. The lobby server tells by network address. All tabs
   * are nearby, and no lobby on Nostr is.
   */
  nearby?: boolean;
  /** How many players the lobby has. */
  players?: ValueFilter<number>;
  /** How many seats the lobby has in all. */
  maxPlayers?: ValueFilter<number>;
  /** How many of its seats are free. */
  freeSeats?: ValueFilter<number>;
  /** Conditions on the lobby's `data`. A lobby that lacks the key does not pass. */
  data?: Record<string, ValueFilter>;
}

/** What a list can be sorted by. `"data.laps"` is the key `laps` of each lobby's `data`. */
export type LobbySortKey =
  "created" | "name" | "hostName" | "players" | "maxPlayers" | "freeSeats" | `data.${string}`;

/** A key to sort by, from least to greatest unless `descending`. Lobbies that lack the key come last. */
export type LobbySort = LobbySortKey | { by: LobbySortKey; descending?: boolean };

/** One page of the lobbies that pass a filter. */
export interface LobbyQuery extends LobbyFilter {
  /** Up to four keys, each breaking the ties of the one before. Oldest first by default, and among equals. */
  sort?: LobbySort | readonly LobbySort[];
  /** How many lobbies to skip. */
  offset?: number;
  /** The size of the page: 20 by default, and at most 100. */
  limit?: number;
}

/** The answer to a `LobbyQuery`. */
export interface LobbyPage {
  /** In the order asked for. A lobby that has not changed is the same object in a live list's next page. */
  readonly lobbies: readonly LobbyInfo[];
  /** How many lobbies match, on all pages. */
  readonly total: number;
}
