import { checkInteger } from "../enet/checks.ts";
import { checkLobbyData, checkText } from "../session/checks.ts";
import { callSafely } from "../session/listeners.ts";
import { MAX_NAME } from "../session/limits.ts";
import type { LobbyError } from "../session/lobby-error.ts";
import type { DirectorySocket } from "./directory-socket.ts";
import { DEFAULT_PAGE, MAX_PAGE, type PageUpdate } from "./protocol.ts";
import type { LobbyPage, LobbyQuery } from "./types.ts";

interface Watch {
  query: LobbyQuery;
  page?: LobbyPage;
  listener(page: LobbyPage): void;
  onError(error: Error): void;
}

export function checkQuery({
  search = "",
  joinable,
  locked,
  data = {},
  offset = 0,
  limit = DEFAULT_PAGE,
}: LobbyQuery): LobbyQuery {
  return {
    search: checkText("search", search, MAX_NAME, 0),
    offset: checkInteger("offset", offset, 0, 2 ** 31),
    limit: checkInteger("limit", limit, 1, MAX_PAGE),
    joinable: !!joinable,
    locked: locked == null ? undefined : !!locked,
    data: checkLobbyData("The filter's data", data),
  };
}

/** The pages that a game is watching. */
export class LiveLists {
  readonly #socket: DirectorySocket;
  readonly #watches = new Map<number, Watch>();
  #lastWatch = 0;

  constructor(socket: DirectorySocket) {
    this.#socket = socket;
  }

  add(query: LobbyQuery, listener: Watch["listener"], onError: Watch["onError"] = console.error): () => void {
    const watch = ++this.#lastWatch;
    this.#watches.set(watch, { query: checkQuery(query), listener, onError });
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
