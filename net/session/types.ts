import type { Delivery } from "../enet/index.ts";
import type { StateChange, StateHints } from "../state/index.ts";
import type { LobbyError } from "./lobby-error.ts";
import type { Requesting, UntypedRequests } from "./requests/types.ts";
import type { InvalidData, UntypedSchemas } from "./schemas/types.ts";

/** What events, state and player data are when a game declares no types for them. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = Record<string, any>;

/**
 * How a machine's datagrams reach the host: over a WebRTC data channel ("direct"), over one that runs through
 * a TURN server ("turn"), or through the lobby server ("relay"). The host's own path is "local".
 */
export type Path = "local" | "direct" | "turn" | "relay";

/** A player or a spectator. It is a snapshot: a change replaces it. */
export interface Player<Data = Untyped> {
  /** Unique in the lobby, and kept through outages, reloads and changes of host. A dedicated host has 0. */
  readonly id: number;
  /** Up to 32 characters, chosen by the player. */
  readonly name: string;
  /** What the player has set with `setPlayerData`. */
  readonly data: Partial<Data>;
  /** True for the first player of the machine that hosts. */
  readonly isHost: boolean;
  /** False while the player's seat is kept through an outage. */
  readonly connected: boolean;
  /** Milliseconds to the host and back. */
  readonly roundTripTime: number;
  /** How the player's machine reaches the host. */
  readonly path: Path;
  /** The same number for all players of one machine. */
  readonly machine: number;
  /** The public key of the player's browser, which the host has checked. It lasts across tabs and visits. */
  readonly identity?: string;
  /** What the host's `authentication` said of the player's machine. Only a host can set it. */
  readonly account?: unknown;
}

/** The link between a player's machine and the host, as the host last measured it. */
export interface PlayerStatistics {
  /** Milliseconds to the host and back. */
  readonly roundTripTime: number;
  /** By how many milliseconds the round trip varies. */
  readonly jitter: number;
  /** The share of packets that are lost, from 0 to 1. */
  readonly loss: number;
  /** Bytes a second that the host sends to the machine. */
  readonly sendRate: number;
  /** Bytes a second that the host receives from the machine. */
  readonly receiveRate: number;
  /** Bytes that the host has yet to get through to the machine. */
  readonly queuedBytes: number;
}

/** The game's own facts about a lobby, such as its track, in up to 1 KiB. Lists can be filtered by them. */
export type LobbyData = Record<string, string | number | boolean>;

/** What anyone may know of a lobby. */
export interface LobbyInfo {
  /** What `join` takes. */
  readonly id: string;
  /** The name that its host gave it. */
  readonly name: string;
  /** The name of the player who hosts it. */
  readonly hostName: string;
  /** How many seats are taken. */
  readonly players: number;
  /** How many seats there are. */
  readonly maxPlayers: number;
  /** Whether new players may join. */
  readonly open: boolean;
  /** Whether it has a password. */
  readonly locked: boolean;
  /** The game's own facts about it. */
  readonly data: LobbyData;
}

/** What a host can choose, and change later with `update`. */
export interface LobbySettings {
  /** Up to 64 characters. */
  name: string;
  /** From 1 to 64; 8 by default. */
  maxPlayers: number;
  /** From 0 to 64; 16 by default. */
  maxSpectators?: number;
  /** A lobby that is not open stays listed, but gives no new seats. Spectators may still join. */
  open: boolean;
  /** A private lobby is not listed, and is joined by its code. */
  private: boolean;
  /** The empty string is no password. */
  password: string;
  /** The game's own facts about the lobby. */
  data: LobbyData;
}

/** A machine that wants to join. */
export interface Login {
  /** The name of its first player. */
  readonly name: string;
  /** Whatever it passed as `credentials`. */
  readonly credentials: unknown;
  /** The names of its other players. */
  readonly companions: readonly string[];
  /** Whether it wants to watch, and no seat. */
  readonly spectator: boolean;
  /** The public key that it has proved to hold, if any. */
  readonly identity?: string;
}

/** Admits a machine, and says who it is. */
export interface Admitted {
  /** Up to 4 KiB. It becomes the `account` of the machine's players, which everyone in the lobby can read. */
  account: unknown;
}

/** A machine that waits for the host's answer. */
export interface LoginRequest extends Login {
  /** Aborts once the request needs no answer: it has had one, or the newcomer has given up or timed out. */
  readonly signal: AbortSignal;
  /** Lets the machine in. */
  accept(admitted?: Admitted | object): void;
  /** Turns it away. The reason becomes the `detail` of its error. */
  reject(reason?: string): void;
}

/** Only `true` or `{ account }` admits the machine. A string refuses it with those words. */
export type Authenticator = (
  login: Login,
) => boolean | string | Admitted | Promise<boolean | string | Admitted>;

/** A further player on this machine. */
export interface NewPlayer<Data = Untyped> {
  /** Up to 32 characters. "Player 2" and so on by default. */
  name?: string;
  /** The player's first `data`. */
  data?: Partial<Data>;
}

/** What both hosting and joining take. */
export interface PlayerOptions<Data = Untyped> {
  /** The name of this machine's first player. By default, the one given to the directory. */
  playerName?: string;
  /** The first `data` of this machine's first player. */
  playerData?: Partial<Data>;
  /** This machine's other players. Either all get seats, or the join fails with `full`. */
  companions?: readonly NewPlayer<Data>[];
  /** Cancels hosting or joining. It has no effect once the session exists. */
  signal?: AbortSignal;
  /**
   * How this machine admits others while hosting, now or after a change of host. With "pre-login" each
   * newcomer waits for an answer to the `login` notice.
   */
  authentication?: "none" | "pre-login" | Authenticator;
  /** Milliseconds; 10,000 by default, and 60,000 with "pre-login". */
  authenticationTimeout?: number;
  /** Checks events, requests and player data as they arrive. What fails is dropped, with an `invalid` notice. */
  schemas?: UntypedSchemas;
}

/** What `host` takes. */
export interface HostingOptions<State = Untyped, Data = Untyped>
  extends PlayerOptions<Data>, Partial<LobbySettings> {
  /** The lobby's name, of up to 64 characters. */
  name: string;
  /** The first state. */
  state?: State;
  /** Which numbers of the state need less precision, and which parts change fast. */
  stateHints?: StateHints;
  /** How many channels events can use: from 1 to 255, and 4 by default. */
  channels?: number;
  /** The host takes no seat and is not among `players`. */
  dedicated?: boolean;
  /** Whether a guest takes over when the host goes. True by default, unless `dedicated`. */
  migration?: boolean;
  /** Whether guests link to each other; true by default. With false, only a host learns network addresses. */
  mesh?: boolean;
}

/** What `join` takes. */
export interface JoiningOptions<Data = Untyped> extends PlayerOptions<Data> {
  /** The lobby's password. */
  password?: string;
  /** Up to 16 KiB, shown to the host's authentication and to no one else. */
  credentials?: unknown;
  /** Takes no seat, and may join a lobby that is full or not open. */
  spectator?: boolean;
  /** Takes back the seats that this tab had before it reloaded, or fails with `closed`. */
  resume?: boolean;
  /** Called with a number from 0 to 1 as a large state arrives, and with 1 at the end. */
  onProgress?: (fraction: number) => void;
}

/** How an event travels, and to whom. */
export interface SendOptions {
  /** The id of the player on this machine who sends it. `me` by default. */
  as?: number;
  /** Ids of players or spectators. Everyone by default, the sender included. A machine gets an event once. */
  to?: number | readonly number[];
  /** Ids to leave out. A machine still gets the event if another of its players is addressed. */
  except?: number | readonly number[];
  /** Order is kept within a channel. Roster and state share channel 0, the default. */
  channel?: number;
  /** "reliable" by default. */
  delivery?: Delivery;
}

/** A way to make frames smaller, such as `deflate`. */
export interface Compression {
  /** May give more bytes than it was given, which are then not used. */
  compress(bytes: Uint8Array): Uint8Array;
  /** Must throw rather than give more than `maxSize` bytes. */
  decompress(bytes: Uint8Array, maxSize: number): Uint8Array;
}

/** Why a player is no longer in the lobby. */
export type LeaveReason = "left" | "kicked" | "connection-lost";

/** "reconnecting" covers an outage, and the moment between two hosts. */
export type SessionStatus = "connected" | "reconnecting" | "closed";

/** What a session says of itself, apart from the game's events so that no player can forge it. */
export interface SessionNotices<State = Untyped, Data = Untyped> {
  /** Some property of the session has a new value. */
  change(): void;
  /** A player has taken a seat. */
  joined(player: Player<Data>): void;
  /** A player has given up or lost their seat. No event of theirs comes after it. */
  left(player: Player<Data>, reason: LeaveReason): void;
  /** Someone has begun to watch. */
  "spectator-joined"(spectator: Player<Data>): void;
  /** A spectator has gone, or is taking a seat. */
  "spectator-left"(spectator: Player<Data>, reason: LeaveReason): void;
  /** A player, who may be on this machine, has been out of reach for 3 seconds. The seat is kept. */
  "connection-lost"(player: Player<Data>): void;
  /** That player is back. */
  resumed(player: Player<Data>): void;
  /** Another machine hosts now. */
  "host-changed"(host: Player<Data>): void;
  /** The state has changed. */
  state(state: State): void;
  /** The private state of one of this machine's players has changed, or on the host, of any player. */
  "private-state"(value: Untyped[string], player: Player<Data>): void;
  /** What someone sent with `sendBytes`. */
  bytes(bytes: Uint8Array, from: Player<Data>, channel: number): void;
  /** An event from another machine was dropped, because nothing listens to its name. */
  unheard(name: string, from: Player<Data>): void;
  /** Something failed its schema, and was dropped. */
  invalid(invalid: InvalidData<Player<Data>>): void;
  /** With "pre-login" authentication, a newcomer waits for an answer. */
  login(request: LoginRequest): void;
  /** The session has ended. There is no error if this machine asked for it. */
  closed(error: LobbyError | undefined): void;
}

/**
 * One machine's part in a lobby. `Events` maps each event's name to its payload. The properties are
 * snapshots that are replaced, never changed, and what did not change keeps its identity.
 */
export interface Session<
  Events = Untyped,
  State = Untyped,
  Data = Untyped,
  Requests = UntypedRequests,
> extends Requesting<Requests, Player<Data>> {
  /** The lobby, with the code by which others can join it. */
  readonly lobby: LobbyInfo & { readonly code: string; readonly private: boolean };
  /** Everyone who has a seat, in the order of their ids. */
  readonly players: readonly Player<Data>[];
  /** Those who watch without a seat. */
  readonly spectators: readonly Player<Data>[];
  /** The players on this machine. A spectator and a dedicated host have none. */
  readonly mine: readonly Player<Data>[];
  /** The first of `mine`. On a machine without players, the spectator or the dedicated host. */
  readonly me: Player<Data>;
  /** Who hosts. */
  readonly host: Player<Data>;
  /** Whether this machine hosts. It can change, so read it each time. */
  readonly isHost: boolean;
  /** The value that the host changes and every machine has a copy of. */
  readonly state: State;
  /** What the host has set for `me` alone, or undefined. */
  readonly privateState: Untyped[string];
  /** Whether this machine is in touch with a host. */
  readonly status: SessionStatus;
  /** How this machine reaches the host. */
  readonly path: Path;
  /** Why the session closed, unless this machine asked for it. */
  readonly ended: LobbyError | undefined;

  /** Listens to an event, until the returned function is called. */
  on<Name extends keyof Events & string>(
    name: Name,
    listener: (payload: Events[Name], from: Player<Data>) => void,
  ): () => void;
  /** Sends a MessagePack value of up to 4 MiB. On a guest it throws while 32 MiB are waiting for the host. */
  emit<Name extends keyof Events & string>(name: Name, payload: Events[Name], options?: SendOptions): void;
  /** Like `emit`, and arrives as the `bytes` notice. */
  sendBytes(bytes: Uint8Array, options?: SendOptions): void;
  /** Listens to a notice, until the returned function is called. */
  watch<Name extends keyof SessionNotices>(
    notice: Name,
    listener: SessionNotices<State, Data>[Name],
  ): () => void;
  /** Milliseconds since the lobby was made. It is the same on every machine, and never runs backwards. */
  now(): number;
  /** The figures of a player's link to the host. Undefined for the host's own players. */
  statisticsOf(playerId: number): PlayerStatistics | undefined;
  /** The private state of a player on this machine, or on the host, of any player. */
  privateStateOf(playerId: number): Untyped[string];
  /** Merges into the `data` of `me`, or of the player `as`, up to 4 KiB. It shows once the host has it. */
  setPlayerData(patch: Partial<Data>, options?: { as?: number }): void;
  /** Seats another player on this machine, or the spectator if it is one. Rejects with `full` or `closed`. */
  addPlayer(player?: NewPlayer<Data>): Promise<Player<Data>>;
  /** Gives up the seat of a player on this machine. The last one stays, as a spectator. */
  removePlayer(playerId: number): void;
  /** Turns a spectator into a player, with the same id. Rejects with `full` or `closed`. */
  takeSeat(): Promise<Player<Data>>;
  /** Host only. Takes top-level keys to replace, or a function that edits a draft or returns a new state. */
  setState(change: StateChange<State>): void;
  /** Host only. Replaces a value of up to 64 KiB that only this player's machine and the host have. */
  setPrivateState(playerId: number, value: unknown): void;
  /** Host only. Changes the lobby's settings. */
  update(settings: Partial<LobbySettings>): void;
  /** Host only. Removes the player's machine with all its players, and refuses it if it comes back. */
  kick(playerId: number, reason?: string): void;
  /** Host only. Makes the player's machine the host, with nothing lost, and stays as a guest. */
  transferHost(playerId: number): Promise<void>;
  /** Resolves once what was sent has arrived. A host hands the lobby over. */
  leave(): Promise<void>;
  /** Host only. Ends the lobby for everyone. */
  close(): Promise<void>;
}
