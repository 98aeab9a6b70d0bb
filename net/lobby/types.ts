import type { ConnectionSettings } from "../session/connection.ts";
import type { Compression, HostingOptions, JoiningOptions, Session, Untyped } from "../session/types.ts";
import type { LobbyFilter, LobbyPage, LobbyQuery } from "./query/types.ts";

export interface GameOptions {
  game: string;
  /** Players of different versions never meet. */
  version: string;
  /** The default for `host` and `join`. */
  playerName?: string;
  /** Used besides those that the lobby server names. */
  iceServers?: RTCIceServer[];
  /** "relay" uses TURN alone, which hides players' network addresses from each other. */
  iceTransportPolicy?: RTCIceTransportPolicy;
  /** False leaves WebRTC out, so that every session goes through the lobby server's relay. */
  webRtc?: boolean;
  compression?: Compression;
  /** A secret by which a host knows a player who returns, or was kicked. One per tab by default. */
  device?: string;
  profiler?: ConnectionSettings["profiler"];
}

export interface DirectoryOptions extends GameOptions {
  /** The lobby server, as http(s) or ws(s). The page's own origin by default. */
  url?: string | URL;
}

export interface QuickPlayOptions<State = Untyped, Data = Untyped>
  extends Partial<HostingOptions<State, Data>>, JoiningOptions<Data> {
  filter?: LobbyFilter;
}

export type DirectoryStatus = "online" | "reconnecting" | "closed";

/** The lobbies of one version of one game. It reconnects by itself, and sessions go on meanwhile. */
export interface Directory {
  readonly status: DirectoryStatus;
  watchStatus(listener: (status: DirectoryStatus) => void): () => void;
  list(query?: LobbyQuery): Promise<LobbyPage>;
  /** Calls `listener` with the page, and again whenever it changes. */
  watchList(
    query: LobbyQuery,
    listener: (page: LobbyPage) => void,
    onError?: (error: Error) => void,
  ): () => void;
  host<Events = Untyped, State = Untyped, Data = Untyped>(
    options: HostingOptions<NoInfer<State>, NoInfer<Data>>,
  ): Promise<Session<Events, State, Data>>;
  join<Events = Untyped, State = Untyped, Data = Untyped>(
    lobbyId: string,
    options?: JoiningOptions<NoInfer<Data>>,
  ): Promise<Session<Events, State, Data>>;
  /** Takes a code in any case, or a whole invite link. */
  joinByCode<Events = Untyped, State = Untyped, Data = Untyped>(
    code: string,
    options?: JoiningOptions<NoInfer<Data>>,
  ): Promise<Session<Events, State, Data>>;
  /** Joins the fullest open lobby that has no password, or hosts one. */
  quickPlay<Events = Untyped, State = Untyped, Data = Untyped>(
    options?: QuickPlayOptions<NoInfer<State>, NoInfer<Data>>,
  ): Promise<Session<Events, State, Data>>;
  /** Also leaves its sessions. */
  close(): Promise<void>;
}
