import type { HostingOptions, JoiningOptions, Session } from "../session/types.ts";
import type { MatchRequest } from "./query/best-lobby.ts";
import type { LobbyPage, LobbyQuery } from "./query/types.ts";
import type { Directory } from "./types.ts";

/** A listed lobby's id, or any lobby's code in its standard spelling. */
export type JoinTarget = { lobby: string } | { code: string };

/** One way of finding lobbies. Queries and join targets have been checked before they get here. */
export interface DirectoryBackend extends Pick<Directory, "status" | "watchStatus" | "close"> {
  list(query: LobbyQuery): Promise<LobbyPage>;
  watchList(
    query: LobbyQuery,
    listener: (page: LobbyPage) => void,
    onError: (error: Error) => void,
  ): () => void;
  host(options: HostingOptions): Promise<Session>;
  join(target: JoinTarget, options: JoiningOptions): Promise<Session>;
  /**
   * Gives the id of a lobby that suits the request, or else hosts one. It is one step, so that players who
   * ask at the same moment do not all host. A request for no seats rejects with `unknown-lobby` instead.
   */
  matchOrHost(request: MatchRequest, options: HostingOptions): Promise<Session | string>;
}
