import { callSafely } from "../../session/listeners.ts";
import type { LobbyError } from "../../session/lobby-error.ts";
import type { LobbyInfo } from "../../session/types.ts";
import type { DirectorySocket } from "./directory-socket.ts";
import type { PageUpdate } from "../protocol.ts";
import type { LobbyPage, LobbyQuery } from "../query/types.ts";

interface Watch {
  query: LobbyQuery;
  page?: LobbyPage;
  listener(page: LobbyPage): void;
  onError(error: Error): void;
}

/** A server of the first revision gives none. */
export const withHostName = (lobby: LobbyInfo): LobbyInfo => ({ ...lobby, hostName: lobby.hostName ?? "" });

/** The pages that a game is watching. */
export class LiveLists {
  readonly #socket: DirectorySocket;
  readonly #checkUnderstood: (query: LobbyQuery) => void;
  readonly #watches = new Map<number, Watch>();
  #lastWatch = 0;

  /** `checkUnderstood` throws for a query that the server cannot answer. */
  constructor(socket: DirectorySocket, checkUnderstood: (query: LobbyQuery) => void) {
    this.#socket = socket;
    this.#checkUnderstood = checkUnderstood;
  }

  add(query: LobbyQuery, listener: Watch["listener"], onError: Watch["onError"]): () => void {
    const watch = ++this.#lastWatch;
    this.#watches.set(watch, { query, listener, onError });
    void this.#ask(watch);
    return () => void (this.#watches.delete(watch) && this.#socket.send({ type: "unwatch", watch }));
  }

  reconnected(): void {
    for (const watch of this.#watches.keys()) void this.#ask(watch);
  }

  update(watch: number, { lobbies, total }: PageUpdate): void {
    const entry = this.#watches.get(watch);
    if (!entry) return;
    const known = (id: string) => entry.page!.lobbies.find((lobby) => lobby.id === id)!;
    entry.page = {
      lobbies: lobbies.map((lobby) => (typeof lobby === "string" ? known(lobby) : withHostName(lobby))),
      total,
    };
    callSafely(entry.listener, entry.page);
  }

  async #ask(watch: number): Promise<void> {
    const { query } = this.#watches.get(watch)!;
    try {
      this.#checkUnderstood(query);
      await this.#socket.request({ type: "list", query, watch }, (page) => this.update(watch, page));
    } catch (error) {
      // An unreachable server is asked again when it is back.
      if ((error as LobbyError).reason !== "unreachable") this.#watches.get(watch)?.onError(error as Error);
    }
  }
}
