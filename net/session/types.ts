import type { Delivery } from "../enet/index.ts";
import type { LobbyError } from "./lobby-error.ts";

/** What events, state and player data are when a game declares no types for them. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = Record<string, any>;

/** How a player's datagrams reach the host. The host's own path is "local". */
export type Path = "local" | "direct" | "turn" | "relay";

export interface Player<Data = Untyped> {
  readonly id: number;
  readonly name: string;
  readonly data: Partial<Data>;
  readonly isHost: boolean;
  /** False while the player's seat is kept through an outage. */
  readonly connected: boolean;
  /** Milliseconds to the host and back. */
  readonly roundTripTime: number;
  readonly path: Path;
}

/** The game's own facts about a lobby, such as its track. Lists can be filtered by them. */
export type LobbyData = Record<string, string | number | boolean>;

export interface LobbyInfo {
  readonly id: string;
  readonly name: string;
  /** The name of the player who hosts it. */
  readonly hostName: string;
  readonly players: number;
  readonly maxPlayers: number;
  readonly open: boolean;
  /** Whether it has a password. */
  readonly locked: boolean;
  readonly data: LobbyData;
}

export interface LobbySettings {
  name: string;
  /** 8 by default. */
  maxPlayers: number;
  /** A lobby that is not open stays listed but admits no one new. */
  open: boolean;
  /** A private lobby is not listed, and is joined by its code. */
  private: boolean;
  /** The empty string is no password. */
  password: string;
  data: LobbyData;
}

export interface Login {
  readonly name: string;
  /** Whatever the joining player passed as `credentials`. */
  readonly credentials: unknown;
}

export interface LoginRequest extends Login {
  accept(): void;
  reject(reason?: string): void;
}

/** Only `true` admits the player. A string refuses them with those words. */
export type Authenticator = (login: Login) => boolean | string | Promise<boolean | string>;

export interface PlayerOptions<Data = Untyped> {
  playerName?: string;
  playerData?: Partial<Data>;
  /** Cancels hosting or joining. It has no effect once the session exists. */
  signal?: AbortSignal;
  /**
   * How this player admits others while hosting, now or after a host change. With "pre-login" each
   * newcomer waits for an answer to the `login` notice.
   */
  authentication?: "none" | "pre-login" | Authenticator;
  /** Milliseconds; 10,000 by default. */
  authenticationTimeout?: number;
}

export interface HostingOptions<State = Untyped, Data = Untyped>
  extends PlayerOptions<Data>, Partial<LobbySettings> {
  name: string;
  state?: State;
  /** 4 by default. */
  channels?: number;
  /** The host takes no seat and is not among `players`. */
  dedicated?: boolean;
  /** Whether a guest takes over when the host goes. True by default, unless `dedicated`. */
  migration?: boolean;
}

export interface JoiningOptions<Data = Untyped> extends PlayerOptions<Data> {
  password?: string;
  /** Shown to the host's authentication, and to no one else. */
  credentials?: unknown;
}

export interface SendOptions {
  /** Player ids. Everyone by default, the sender included. */
  to?: number | readonly number[];
  except?: number | readonly number[];
  /** Order is kept within a channel. Roster and state share channel 0, the default. */
  channel?: number;
  delivery?: Delivery;
}

export interface Compression {
  compress(bytes: Uint8Array): Uint8Array;
  /** Must throw rather than give more than `maxSize` bytes. */
  decompress(bytes: Uint8Array, maxSize: number): Uint8Array;
}

export type LeaveReason = "left" | "kicked" | "connection-lost";

export type SessionStatus = "connected" | "reconnecting" | "closed";

/** What a session says of itself, apart from the game's events so that no player can forge it. */
export interface SessionNotices<State = Untyped, Data = Untyped> {
  /** Some property of the session has a new value. */
  change(): void;
  joined(player: Player<Data>): void;
  left(player: Player<Data>, reason: LeaveReason): void;
  "connection-lost"(player: Player<Data>): void;
  resumed(player: Player<Data>): void;
  "host-changed"(host: Player<Data>): void;
  state(state: State): void;
  bytes(bytes: Uint8Array, from: Player<Data>, channel: number): void;
  login(request: LoginRequest): void;
  closed(error: LobbyError | undefined): void;
}

/**
 * One player's place in a lobby. `Events` maps each event's name to its payload. The properties are
 * snapshots that are replaced, never changed, and what did not change keeps its identity.
 */
export interface Session<Events = Untyped, State = Untyped, Data = Untyped> {
  readonly lobby: LobbyInfo & { readonly code: string; readonly private: boolean };
  readonly players: readonly Player<Data>[];
  readonly me: Player<Data>;
  readonly host: Player<Data>;
  readonly isHost: boolean;
  readonly state: State;
  readonly status: SessionStatus;
  readonly path: Path;
  /** Why the session closed, unless this player asked for it. */
  readonly ended: LobbyError | undefined;

  on<Name extends keyof Events & string>(
    name: Name,
    listener: (payload: Events[Name], from: Player<Data>) => void,
  ): () => void;
  emit<Name extends keyof Events & string>(name: Name, payload: Events[Name], options?: SendOptions): void;
  /** Arrives as the `bytes` notice. */
  sendBytes(bytes: Uint8Array, options?: SendOptions): void;
  watch<Name extends keyof SessionNotices>(
    notice: Name,
    listener: SessionNotices<State, Data>[Name],
  ): () => void;
  /** Merges into this player's `data`, which shows once the host has it. */
  setPlayerData(patch: Partial<Data>): void;
  /** Host only. Replaces the given top-level keys, or edits a draft. Only the difference is sent. */
  setState(change: Partial<State> | ((draft: State) => void)): void;
  /** Host only. */
  update(settings: Partial<LobbySettings>): void;
  /** Host only. The player is refused if they come back. */
  kick(playerId: number, reason?: string): void;
  /** Resolves once what was sent has arrived. A host hands the lobby over. */
  leave(): Promise<void>;
  /** Host only. Ends the lobby for everyone. */
  close(): Promise<void>;
}
