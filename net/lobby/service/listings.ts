import type { LobbyInfo } from "../../session/types.ts";
import type { PageUpdate, Results } from "../protocol.ts";
import type { LobbyFilter, LobbyQuery } from "../types.ts";

export interface Watcher {
  update(update: PageUpdate): void;
}

interface Entry {
  info: LobbyInfo;
  searchName: string;
}

/** Those who watch the same page share the work of keeping it. */
interface WatchedPage {
  query: LobbyQuery;
  page: Results["list"];
  watchers: Set<Watcher>;
}

interface Shelf {
  entries: Map<string, Entry>;
  watched: Map<string, WatchedPage>;
}

/** Changes within this time go out together. */
const PUSH_DELAY = 50;
/** Pushing to a crowd pauses this often and for as long, so that it takes half of the server's time at most. */
const PUSH_SLICE = 5;

const isJoinable = (info: LobbyInfo): boolean => info.open && info.players < info.maxPlayers;

/** Undefined if the filter passes everything. */
function compile({
  search,
  joinable,
  locked,
  data = {},
}: LobbyFilter): ((entry: Entry) => boolean) | undefined {
  const part = search?.trim().toLowerCase();
  const facts = Object.entries(data);
  if (!part && !joinable && locked === undefined && facts.length === 0) return undefined;
  return ({ info, searchName }) => {
    if ((joinable && !isJoinable(info)) || (locked !== undefined && info.locked !== locked)) return false;
    for (const fact of facts) if (info.data[fact[0]] !== fact[1]) return false;
    return !part || searchName.includes(part);
  };
}

/** The public lobbies, on one shelf for each version of each game, and who is watching them. */
export class Listings {
  readonly #shelves = new Map<string, Shelf>();
  readonly #changed = new Set<Shelf>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  set(shelfName: string, info: LobbyInfo): void {
    const shelf = this.#open(shelfName);
    if (JSON.stringify(shelf.entries.get(info.id)?.info) === JSON.stringify(info)) return;
    shelf.entries.set(info.id, { info, searchName: info.name.toLowerCase() });
    this.#touch(shelfName, shelf);
  }

  delete(shelfName: string, id: string): void {
    const shelf = this.#shelves.get(shelfName);
    if (shelf?.entries.delete(id)) this.#touch(shelfName, shelf);
  }

  page(shelfName: string, query: LobbyQuery): Results["list"] {
    return pageOf(this.#shelves.get(shelfName), query);
  }

  /** The fullest lobby with a free seat, so that games fill and start; of equals, the oldest. */
  best(shelfName: string, filter: LobbyFilter, skip: string[]): string | undefined {
    const passes = compile({ ...filter, joinable: true, locked: false })!;
    let best: LobbyInfo | undefined;
    for (const entry of this.#shelves.get(shelfName)?.entries.values() ?? []) {
      if (entry.info.players > (best?.players ?? -1) && passes(entry) && !skip.includes(entry.info.id))
        best = entry.info;
    }
    return best?.id;
  }

  watch(shelfName: string, query: LobbyQuery, watcher: Watcher): { page: Results["list"]; stop(): void } {
    const shelf = this.#open(shelfName);
    const key = JSON.stringify(query);
    // A newcomer starts from what the others have, a moment old at most, so that one update serves all.
    const watched = shelf.watched.get(key) ?? { query, page: pageOf(shelf, query), watchers: new Set() };
    shelf.watched.set(key, watched);
    watched.watchers.add(watcher);
    const stop = () => {
      watched.watchers.delete(watcher);
      if (watched.watchers.size === 0) shelf.watched.delete(key);
      this.#forgetIfEmpty(shelfName, shelf);
    };
    return { page: watched.page, stop };
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #open(name: string): Shelf {
    const shelf = this.#shelves.get(name) ?? { entries: new Map(), watched: new Map() };
    this.#shelves.set(name, shelf);
    return shelf;
  }

  #forgetIfEmpty(name: string, shelf: Shelf): void {
    if (shelf.entries.size === 0 && shelf.watched.size === 0) this.#shelves.delete(name);
  }

  #touch(name: string, shelf: Shelf): void {
    if (shelf.watched.size === 0) return this.#forgetIfEmpty(name, shelf);
    this.#changed.add(shelf);
    this.#timer ??= setTimeout(() => this.#push(this.#updates()), PUSH_DELAY);
  }

  #push(updates: Iterator<void>): void {
    for (const until = performance.now() + PUSH_SLICE; !updates.next().done;) {
      if (performance.now() > until)
        return void (this.#timer = setTimeout(() => this.#push(updates), PUSH_SLICE));
    }
    this.#timer =
      this.#changed.size > 0 ? setTimeout(() => this.#push(this.#updates()), PUSH_DELAY) : undefined;
  }

  /** Does one small piece of the work at each step. */
  *#updates(): Iterator<void> {
    for (const shelf of [...this.#changed]) {
      this.#changed.delete(shelf);
      for (const watched of [...shelf.watched.values()]) {
        yield;
        const before = watched.page;
        const { lobbies, total } = (watched.page = pageOf(shelf, watched.query));
        const isSame =
          lobbies.length === before.lobbies.length &&
          lobbies.every((info, index) => info === before.lobbies[index]);
        if (isSame && total === before.total) continue;
        const update = {
          lobbies: lobbies.map((info) => (before.lobbies.includes(info) ? info.id : info)),
          total,
        };
        for (const watcher of [...watched.watchers]) {
          if (watched.watchers.has(watcher)) yield watcher.update(update);
        }
      }
    }
  }
}

function pageOf(shelf: Shelf | undefined, query: LobbyQuery): Results["list"] {
  const { offset = 0, limit = 20 } = query;
  const passes = compile(query);
  const lobbies: LobbyInfo[] = [];
  let total = 0;
  for (const entry of shelf?.entries.values() ?? []) {
    if (passes && !passes(entry)) continue;
    if (total++ >= offset && lobbies.length < limit) lobbies.push(entry.info);
    if (!passes && lobbies.length === limit) return { lobbies, total: shelf!.entries.size };
  }
  return { lobbies, total };
}
