import { callSafely } from "../../session/listeners.ts";
import type { LobbyError } from "../../session/lobby-error.ts";
import type { DirectorySocket } from "./directory-socket.ts";
import type { PageUpdate } from "../protocol.ts";
import type { LobbyPage, LobbyQuery } from "../query/types.ts";

interface Watch {
  query: LobbyQuery;
  page?: LobbyPage;
  listener(page: LobbyPage): void;
  onError(error: Error): void;
}

/** The pages that a game is watching. */
export class LiveLists {
  readonly #socket: DirectorySocket;
  readonly #watches = new Map<number, Watch>();
  #lastWatch = 0;

  constructor(socket: DirectorySocket) {
    this.#socket = socket;
  }

  add(query: LobbyQuery, listener: Watch["listener"], onError: Watch["onError"]): () => void {
    const watch = ++this.#lastWatch;
    this.#watches.set(watch, { query, listener, onError });
    this.#ask(watch);
    return () => void (this.#watches.delete(watch) && this.#socket.send({ type: "unwatch", watch }));
  }

  reconnected(): void {
    for (const watch of this.#watches.keys()) this.#ask(watch);
  }

  update(watch: number, { lobbies, total }: PageUpdate): void {
    const entry = this.#watches.get(watch);
    if (!entry) return;
    const known = (id: string) => entry.page!.lobbies.find((lobby) => lobby.id === id)!;
    entry.page = {
      lobbies: lobbies.map((lobby) => (typeof lobby === "string" ? known(lobby) : lobby)),
      total,
    };
    callSafely(entry.listener, entry.page);
  }

  #ask(watch: number): void {
    this.#socket
      .request({ type: "list", query: this.#watches.get(watch)!.query, watch }, (page) =>
        this.update(watch, page),
      )
      // An unreachable server is asked again when it is back.
      .catch(
        (error: LobbyError) => error.reason !== "unreachable" && this.#watches.get(watch)?.onError(error),
      );
  }
}
