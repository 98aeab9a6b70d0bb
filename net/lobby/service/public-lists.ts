import type { LobbyInfo } from "../../session/types.ts";
import type { Clock } from "../../transport/clock.ts";
import type { PageUpdate } from "../protocol.ts";
import { LobbyIndex } from "../query/lobby-index.ts";
import type { LobbyPage, LobbyQuery } from "../query/types.ts";

/** Whose lobbies a client may see, and where it is. */
export interface Viewer {
  audience: string;
  network: string;
}

type Watcher = (update: PageUpdate) => void;

/** Those who watch the same page share the work of keeping it. */
interface WatchedPage {
  query: LobbyQuery;
  network: string;
  page: LobbyPage;
  watchers: Set<Watcher>;
}

interface List {
  index: LobbyIndex;
  watched: Map<string, WatchedPage>;
}

/** Changes within this time go out together. */
const PUSH_DELAY = 50;
/** Pushing to a crowd pauses this often and for as long, so that it takes half of the server's time at most. */
const PUSH_SLICE = 5;

/** The public lobbies, in one list for each audience, and who is watching them. */
export class PublicLists {
  readonly #clock: Clock;
  readonly #lists = new Map<string, List>();
  readonly #changed = new Set<List>();
  #cancelPush: (() => void) | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Without `lobby`, takes it off the list. */
  put(audience: string, id: string, lobby?: LobbyInfo, network?: string): void {
    const list = this.#open(audience);
    if (list.index.put(id, lobby, network) && list.watched.size > 0) {
      this.#changed.add(list);
      if (!this.#cancelPush) this.#pushAfter(PUSH_DELAY, this.#updates());
    }
    this.#forgetIfEmpty(audience, list);
  }

  page({ audience, network }: Viewer, query: LobbyQuery): LobbyPage {
    return this.#lists.get(audience)?.index.page(query, network) ?? { lobbies: [], total: 0 };
  }

  matching({ audience, network }: Viewer, query: LobbyQuery): LobbyInfo[] {
    return this.#lists.get(audience)?.index.matching(query, network) ?? [];
  }

  watch(viewer: Viewer, query: LobbyQuery, watcher: Watcher): { page: LobbyPage; stop(): void } {
    const { audience, network } = viewer;
    const list = this.#open(audience);
    const key = JSON.stringify([query, query.nearby && network]);
    // A newcomer starts from what the others have, a moment old at most, so that one update serves all.
    const watched = list.watched.get(key) ?? {
      query,
      network,
      page: list.index.page(query, network),
      watchers: new Set(),
    };
    list.watched.set(key, watched);
    watched.watchers.add(watcher);
    const stop = () => {
      watched.watchers.delete(watcher);
      if (watched.watchers.size === 0) list.watched.delete(key);
      this.#forgetIfEmpty(audience, list);
    };
    return { page: watched.page, stop };
  }

  close(): void {
    this.#cancelPush?.();
  }

  #open(audience: string): List {
    const list = this.#lists.get(audience) ?? { index: new LobbyIndex(), watched: new Map() };
    this.#lists.set(audience, list);
    return list;
  }

  #forgetIfEmpty(audience: string, list: List): void {
    if (list.index.size === 0 && list.watched.size === 0) this.#lists.delete(audience);
  }

  #pushAfter(delay: number, updates: Iterator<void>): void {
    this.#cancelPush = this.#clock.after(delay, () => {
      const until = this.#clock.now() + PUSH_SLICE;
      while (!updates.next().done) {
        if (this.#clock.now() > until) return this.#pushAfter(PUSH_SLICE, updates);
      }
      this.#cancelPush = undefined;
      if (this.#changed.size > 0) this.#pushAfter(PUSH_DELAY, this.#updates());
    });
  }

  /** Does one small piece of the work at each step. */
  *#updates(): Iterator<void> {
    for (const list of [...this.#changed]) {
      this.#changed.delete(list);
      for (const watched of [...list.watched.values()]) {
        yield;
        const before = watched.page;
        const { lobbies, total } = (watched.page = list.index.page(watched.query, watched.network));
        const isSame =
          lobbies.length === before.lobbies.length &&
          lobbies.every((lobby, index) => lobby === before.lobbies[index]);
        if (isSame && total === before.total) continue;
        const update = {
          lobbies: lobbies.map((lobby) => (before.lobbies.includes(lobby) ? lobby.id : lobby)),
          total,
        };
        for (const watcher of [...watched.watchers]) {
          if (watched.watchers.has(watcher)) yield watcher(update);
        }
      }
    }
  }
}
