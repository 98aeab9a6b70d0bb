import type { LobbyInfo } from "../../session/types.ts";
import type { PageUpdate, Results } from "../protocol.ts";
import { bestLobby, type MatchRequest } from "../query/best-lobby.ts";
import { LobbyIndex } from "../query/lobby-index.ts";
import type { LobbyQuery } from "../query/types.ts";

export interface Watcher {
  update(update: PageUpdate): void;
}

/** Those who watch the same page share the work of keeping it. */
interface WatchedPage {
  query: LobbyQuery;
  page: Results["list"];
  watchers: Set<Watcher>;
}

class WatchedShelf extends LobbyIndex {
  readonly watched = new Map<string, WatchedPage>();
}

/** Changes within this time go out together. */
const PUSH_DELAY = 50;
/** Pushing to a crowd pauses this often and for as long, so that it takes half of the server's time at most. */
const PUSH_SLICE = 5;

/** The public lobbies, on one shelf for each version of each game, and who is watching them. */
export class Listings {
  readonly #shelves = new Map<string, WatchedShelf>();
  readonly #changed = new Set<WatchedShelf>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Without `info` the lobby is taken off the list. */
  put(shelfName: string, id: string, info: LobbyInfo | undefined): void {
    const shelf = this.#open(shelfName);
    if (shelf.put(id, info) && shelf.watched.size > 0) {
      this.#changed.add(shelf);
      this.#timer ??= setTimeout(() => this.#push(this.#updates()), PUSH_DELAY);
    }
    this.#forgetIfEmpty(shelfName, shelf);
  }

  page(shelfName: string, query: LobbyQuery): Results["list"] {
    return this.#shelves.get(shelfName)?.page(query) ?? { lobbies: [], total: 0 };
  }

  best(shelfName: string, request: MatchRequest): string | undefined {
    return bestLobby(this.#shelves.get(shelfName)?.matching(request.filter) ?? [], request)?.id;
  }

  watch(shelfName: string, query: LobbyQuery, watcher: Watcher): { page: Results["list"]; stop(): void } {
    const shelf = this.#open(shelfName);
    const key = JSON.stringify(query);
    // A newcomer starts from what the others have, a moment old at most, so that one update serves all.
    const watched = shelf.watched.get(key) ?? { query, page: shelf.page(query), watchers: new Set() };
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

  #open(name: string): WatchedShelf {
    const shelf = this.#shelves.get(name) ?? new WatchedShelf();
    this.#shelves.set(name, shelf);
    return shelf;
  }

  #forgetIfEmpty(name: string, shelf: WatchedShelf): void {
    if (shelf.size === 0 && shelf.watched.size === 0) this.#shelves.delete(name);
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
        const { lobbies, total } = (watched.page = shelf.page(watched.query));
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
