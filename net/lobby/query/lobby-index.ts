import type { LobbyInfo } from "../../session/types.ts";
import { DEFAULT_PAGE } from "./check-query.ts";
import { lobbyTests } from "./filter.ts";
import { makeNameSearch } from "./name-search.ts";
import { lobbyOrder, type Sortable } from "./sort.ts";
import type { LobbyPage, LobbyQuery } from "./types.ts";

interface Entry extends Sortable {
  searchName: string;
  /** Stands for the host's network, where that is known. */
  network: string | undefined;
}

/** The lobbies that pass one filter, in one order. */
interface View {
  passes(entry: Entry): boolean;
  order(first: Entry, second: Entry): number;
  entries: Entry[];
}

/** Every change is tried against each view, so their number is bounded. */
const MAX_VIEWS = 32;

const searchPart = ({ search = "" }: LobbyQuery): string => search.trim().toLowerCase();

function entryTest(query: LobbyQuery): (entry: Entry) => boolean {
  const [part, tests] = [searchPart(query), lobbyTests(query)];
  return ({ searchName, lobby }) => searchName.includes(part) && tests.every((test) => test(lobby));
}

/** Where the entry is in the view, or would be. */
function placeIn({ entries, order }: View, entry: Entry): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (order(entries[middle]!, entry) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Answers queries about a set of lobbies. The results of recent queries are kept up to date, not found again. */
export class LobbyIndex {
  readonly #byId = new Map<string, Entry>();
  readonly #byNetwork = new Map<string, Set<Entry>>();
  readonly #all: View = { passes: () => true, order: lobbyOrder("created"), entries: [] };
  /** Least recently used first. */
  readonly #views = new Map<string, View>();
  /** Made when first needed, and again after a name has changed. */
  #search: ((part: string) => Entry[]) | undefined;
  #lastCreated = 0;

  get size(): number {
    return this.#byId.size;
  }

  /** Adds or changes a lobby, or without `lobby` removes it. Returns whether anything changed. */
  put(id: string, lobby: LobbyInfo | undefined, network?: string): boolean {
    const former = this.#byId.get(id);
    const isSame = JSON.stringify(former?.lobby) === JSON.stringify(lobby);
    if (isSame && (!former || former.network === network)) return false;
    const created = former?.created ?? ++this.#lastCreated;
    const entry = lobby && { lobby, searchName: lobby.name.toLowerCase(), created, network };
    // While the names stay, so do the entries' places, from which the search reads them.
    if (entry?.searchName !== former?.searchName) this.#search = undefined;
    if (entry) this.#byId.set(id, entry);
    else this.#byId.delete(id);
    this.#moveNetwork(former, entry);
    for (const view of [this.#all, ...this.#views.values()]) {
      if (former && view.passes(former)) view.entries.splice(placeIn(view, former), 1);
      if (entry && view.passes(entry)) view.entries.splice(placeIn(view, entry), 0, entry);
    }
    return true;
  }

  /** `network` is that of the player who asks. Without it, no lobby is nearby. */
  page(query: LobbyQuery, network?: string): LobbyPage {
    const { offset = 0, limit = DEFAULT_PAGE } = query;
    const entries = this.#entriesFor(query, network);
    return {
      lobbies: entries.slice(offset, offset + limit).map((entry) => entry.lobby),
      total: entries.length,
    };
  }

  /** Every lobby that passes, whatever the query's `offset` and `limit`. */
  matching(query: LobbyQuery, network?: string): LobbyInfo[] {
    return this.#entriesFor(query, network).map((entry) => entry.lobby);
  }

  #entriesFor(query: LobbyQuery, network: string | undefined): Entry[] {
    if (!query.nearby) return this.#viewOf(query).entries;
    // Each network would need a view of its own, and has few lobbies.
    const nearby = (network !== undefined && this.#byNetwork.get(network)) || [];
    return [...nearby].filter(entryTest(query)).sort(lobbyOrder(query.sort));
  }

  #viewOf(query: LobbyQuery): View {
    const key = JSON.stringify({ ...query, offset: undefined, limit: undefined });
    const view = this.#views.get(key) ?? {
      entries: this.#select(query),
      order: lobbyOrder(query.sort),
      passes: entryTest(query),
    };
    this.#views.delete(key);
    this.#views.set(key, view);
    if (this.#views.size > MAX_VIEWS) this.#views.delete(this.#views.keys().next().value!);
    return view;
  }

  #select(query: LobbyQuery): Entry[] {
    const { sort } = query;
    const hasConditions = lobbyTests(query).length > 0;
    if (sort) {
      // Sorting costs the most, so filters share one sorted view.
      if (hasConditions || searchPart(query)) return this.#viewOf({ sort }).entries.filter(entryTest(query));
      return this.#all.entries.toSorted(lobbyOrder(sort));
    }
    // A search is the filter most often new, and by itself needs no look at the lobbies.
    const named = (this.#search ??= makeNameSearch(this.#all.entries))(searchPart(query));
    return hasConditions ? named.filter(entryTest(query)) : named;
  }

  #moveNetwork(former: Entry | undefined, entry: Entry | undefined): void {
    if (former?.network !== undefined) {
      const entries = this.#byNetwork.get(former.network)!;
      entries.delete(former);
      if (entries.size === 0) this.#byNetwork.delete(former.network);
    }
    if (entry?.network !== undefined)
      this.#byNetwork.set(entry.network, (this.#byNetwork.get(entry.network) ?? new Set()).add(entry));
  }
}
