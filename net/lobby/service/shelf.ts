import type { LobbyInfo } from "../../session/types.ts";
import { DEFAULT_PAGE, type Results } from "../protocol.ts";
import type { LobbyFilter, LobbyQuery } from "../types.ts";
import { makeNameSearch } from "./name-search.ts";

interface Entry {
  info: LobbyInfo;
  searchName: string;
  /** Rises with each new lobby, and is kept through its changes. */
  order: number;
}

/** The lobbies that pass one filter, oldest first. */
interface View {
  passes(entry: Entry): boolean;
  entries: Entry[];
}

/** Every change is tried against each view, so their number is bounded. */
const MAX_VIEWS = 32;

const partOf = (search = ""): string => search.trim().toLowerCase();

function compile({ search, joinable, locked, data = {} }: LobbyFilter): View["passes"] {
  const part = partOf(search);
  const facts = Object.entries(data);
  return ({ info, searchName }) => {
    if (!searchName.includes(part)) return false;
    if (joinable && !(info.open && info.players < info.maxPlayers)) return false;
    if (locked !== undefined && info.locked !== locked) return false;
    for (const fact of facts) if (info.data[fact[0]] !== fact[1]) return false;
    return true;
  };
}

function indexOf(entries: Entry[], order: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle]!.order < order) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The public lobbies of one version of one game. Recent filters are kept up to date, not run again. */
export class Shelf {
  readonly #byId = new Map<string, Entry>();
  readonly #all: View = { passes: () => true, entries: [] };
  /** Least recently used first. */
  readonly #views = new Map<string, View>();
  /** Made when first needed, and again after the names have changed. */
  #search: ((part: string) => Entry[]) | undefined;
  #lastOrder = 0;

  get size(): number {
    return this.#byId.size;
  }

  /** Gives whether anything changed. Without `info` the lobby is taken off. */
  put(id: string, info: LobbyInfo | undefined): boolean {
    const former = this.#byId.get(id);
    if (JSON.stringify(former?.info) === JSON.stringify(info)) return false;
    const order = former?.order ?? ++this.#lastOrder;
    const entry = info && { info, searchName: info.name.toLowerCase(), order };
    // Otherwise the entries keep their places, and the search reads them from there.
    if (entry?.searchName !== former?.searchName) this.#search = undefined;
    if (entry) this.#byId.set(id, entry);
    else this.#byId.delete(id);
    for (const { passes, entries } of [this.#all, ...this.#views.values()]) {
      const index = indexOf(entries, order);
      entries.splice(
        index,
        entries[index]?.order === order ? 1 : 0,
        ...(entry && passes(entry) ? [entry] : []),
      );
    }
    return true;
  }

  page(query: LobbyQuery): Results["list"] {
    const { offset = 0, limit = DEFAULT_PAGE } = query;
    const entries = this.#matching(query);
    return {
      lobbies: entries.slice(offset, offset + limit).map((entry) => entry.info),
      total: entries.length,
    };
  }

  /** The fullest lobby with a free seat, so that games fill and start; of equals, the oldest. */
  best(filter: LobbyFilter, skip: string[]): string | undefined {
    let best: LobbyInfo | undefined;
    for (const { info } of this.#matching({ ...filter, joinable: true, locked: false })) {
      if (info.players > (best?.players ?? -1) && !skip.includes(info.id)) best = info;
    }
    return best?.id;
  }

  #select({ search, joinable, locked, data = {} }: LobbyFilter, passes: View["passes"]): Entry[] {
    const found = (this.#search ??= makeNameSearch(this.#all.entries))(partOf(search));
    // A search is the filter most often new, and by itself needs no look at the lobbies.
    return joinable || locked !== undefined || Object.keys(data).length > 0 ? found.filter(passes) : found;
  }

  #matching(filter: LobbyFilter): Entry[] {
    const key = JSON.stringify([filter.search, filter.joinable, filter.locked, filter.data]);
    let view = this.#views.get(key);
    if (!view) {
      const passes = compile(filter);
      view = { passes, entries: this.#select(filter, passes) };
    }
    this.#views.delete(key);
    this.#views.set(key, view);
    if (this.#views.size > MAX_VIEWS) this.#views.delete(this.#views.keys().next().value!);
    return view.entries;
  }
}
