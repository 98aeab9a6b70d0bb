import type { HostOptions } from "../enet/index.ts";
import type { Identity } from "../session/identity/index.ts";
import type { Compression, HostingOptions, JoiningOptions, Session, Untyped } from "../session/types.ts";
import type { UntypedRequests } from "../session/requests/index.ts";
import type { WithSchemas } from "../session/schemas/index.ts";
import type { Clock } from "../transport/clock.ts";
import type { LobbyFilter, LobbyPage, LobbyQuery } from "./query/types.ts";

/** What every way of finding lobbies is told: which game this is, and how its machines connect. */
export interface GameOptions {
  /** The game's name, of up to 64 characters. Players of different games never meet. */
  game: string;
  /** Players of different versions never meet. */
  version: string;
  /** The default for `host` and `join`: up to 32 characters, and "Player" if left out. */
  playerName?: string;
  /** STUN and TURN servers, used besides those that the lobby server names. None by default. */
  iceServers?: RTCIceServer[];
  /** "relay" uses TURN alone, which hides players' network addresses from each other. */
  iceTransportPolicy?: RTCIceTransportPolicy;
  /** False leaves WebRTC out, so that every session goes through the lobby server's relay. */
  webRtc?: boolean;
  /** Compresses large frames between machines that both have it. Pass `deflate`. */
  compression?: Compression;
  /** A secret by which a host knows a machine that returns, or was kicked. One for each tab by default. */
  device?: string;
  /** Measures the time that networking takes. */
  profiler?: HostOptions["profiler"];
  /**
   * The key pair by which others know this player across tabs and visits. By default a page loads its own,
   * unless `device` is given. False uses none.
   */
  identity?: Identity | Promise<Identity | undefined> | false;
  /** The source of time and timers. A test can pass a `VirtualClock`. */
  clock?: Clock;
}

/** The options of `connectDirectory`. */
export interface DirectoryOptions extends GameOptions {
  /** The lobby server, as http(s) or ws(s). The page's own origin by default. */
  url?: string | URL;
}

/** The options of joining, and those of hosting in case there is no lobby to join. */
export interface QuickPlayOptions<State = Untyped, Data = Untyped>
  extends Partial<HostingOptions<State, Data>>, JoiningOptions<Data> {
  /** Which lobbies will do. A lobby that is hosted instead gets `data` that passes this filter. */
  filter?: LobbyFilter;
}

/** Whether a directory can be reached. Sessions go on while it is "reconnecting". */
export type DirectoryStatus = "online" | "reconnecting" | "closed";

/**
 * The lobbies of one version of one game. It reconnects by itself. A refusal is a `LobbyError`, and an option
 * that is out of bounds is a `RangeError`.
 */
export interface Directory {
  /** Whether it can be reached now. */
  readonly status: DirectoryStatus;
  /** Calls `listener` whenever `status` changes, until the returned function is called. */
  watchStatus(listener: (status: DirectoryStatus) => void): () => void;
  /** One page of the public lobbies. */
  list(query?: LobbyQuery): Promise<LobbyPage>;
  /** Calls `listener` with the page, and again whenever it changes, until the returned function is called. */
  watchList(
    query: LobbyQuery,
    listener: (page: LobbyPage) => void,
    onError?: (error: Error) => void,
  ): () => void;
  /** Opens a lobby, with this machine as its host. */
  host<Events = Untyped, State = Untyped, Data = Untyped, Requests = UntypedRequests>(
    options: HostingOptions<NoInfer<State>, NoInfer<Data>> & WithSchemas<Events, Data, Requests>,
  ): Promise<Session<Events, State, Data, Requests>>;
  /** Joins a listed lobby by its `id`. */
  join<Events = Untyped, State = Untyped, Data = Untyped, Requests = UntypedRequests>(
    lobbyId: string,
    options?: JoiningOptions<NoInfer<Data>> & WithSchemas<Events, Data, Requests>,
  ): Promise<Session<Events, State, Data, Requests>>;
  /** Joins any lobby by its code, in any case, or by a whole invite link. */
  joinByCode<Events = Untyped, State = Untyped, Data = Untyped, Requests = UntypedRequests>(
    code: string,
    options?: JoiningOptions<NoInfer<Data>> & WithSchemas<Events, Data, Requests>,
  ): Promise<Session<Events, State, Data, Requests>>;
  /**
   * Joins the fullest open lobby that has no password and has room for all of this machine's players, or hosts
   * one. A spectator gets the fullest lobby, open or not, and `unknown-lobby` if there is none.
   */
  quickPlay<Events = Untyped, State = Untyped, Data = Untyped, Requests = UntypedRequests>(
    options?: QuickPlayOptions<NoInfer<State>, NoInfer<Data>> & WithSchemas<Events, Data, Requests>,
  ): Promise<Session<Events, State, Data, Requests>>;
  /** Leaves its sessions and disconnects. */
  close(): Promise<void>;
}
