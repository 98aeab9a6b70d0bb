import type { Store } from "solid-js";
import type { LobbyError, LoginRequest, Player, Session, Untyped } from "../../net/session/index.ts";
import type { RoundActions, RoundsOptions, Vote } from "../../net/session/rounds/index.ts";
import type { CommandDefinition } from "./chat-commands.ts";
import type { Chat } from "./chat.ts";

/** One entry of a room's roster, or one of its spectators. */
export interface RoomPlayer<P = Untyped> extends Player<P> {
  /** Unlike any other in the room: a second "Ace" becomes "Ace (2)". */
  readonly name: string;
  /** Whether this is this machine's first player. */
  readonly isMe: boolean;
  /** For a player on this machine, their number in `usePlayers()`, counted from 0. Otherwise `undefined`. */
  readonly localPlayer: number | undefined;
  /** Whether they are ready for the next round. */
  readonly ready: boolean;
}

/** A session as signals, with ready marks, rounds, votes and chat. Every read is reactive. */
export interface Room<E = Untyped, S = Untyped, P = Untyped> extends RoundActions {
  /** For the game's own events, and for the host's changes to the state and the lobby. */
  readonly session: Session<E, S, P>;
  /** The state, as a read-only store. */
  readonly state: Store<S>;
  /** The lobby's chat. */
  readonly chat: Chat;
  /** The option `maxLocalPlayers`. */
  readonly maxLocalPlayers: number;
  /** The option `allowSpectators`. */
  readonly allowSpectators: boolean;
  /** The lobby's name, code and seats. */
  lobby(): Session<E, S, P>["lobby"];
  /** A link that opens the game and fills in the lobby's code. */
  inviteLink(): string;
  /** The roster. Each player stays the same object while their ping or ready mark changes. */
  players(): readonly RoomPlayer<P>[];
  /** Those who watch, and have no seat. */
  spectators(): readonly RoomPlayer<P>[];
  /** This machine's first player, or its entry in `spectators`. */
  me(): RoomPlayer<P>;
  /** This machine's players; none if it is a spectator. */
  mine(): readonly RoomPlayer<P>[];
  /** The roster entry of a local player, such as the one who pressed a button. */
  playerOf(localPlayer: number): RoomPlayer<P> | undefined;
  /** What the host has told this machine's first player alone. */
  privateState(): Session<E, S, P>["privateState"];
  /** Whether this machine is the host. */
  isHost(): boolean;
  /** Whether this machine only watches. */
  isSpectator(): boolean;
  /** `connected`, `reconnecting` or `closed`. */
  status(): Session["status"];
  /** Why the room closed, unless it was by `leave`. */
  ended(): LobbyError | undefined;
  /** Whether every player but the host is connected and ready. The host says so by starting. */
  allReady(): boolean;
  /** The number of the round being played, counted from 1, or `undefined` between rounds. */
  round(): number | undefined;
  /** The players who had a seat when this round began, and still have. */
  starters(): readonly RoomPlayer<P>[];
  /** The starters who have not yet called `setLoaded`. */
  loading(): readonly RoomPlayer<P>[];
  /** When the round stops waiting for them, on `session.now()`; `undefined` unless it is waiting. */
  loadDeadline(): number | undefined;
  /** The start moment, on `session.now()`; `undefined` between rounds and while someone is waited for. */
  startsAt(): number | undefined;
  /** The vote that is open, or else the last one. */
  vote(): Vote | undefined;
  /** On the host of a "pre-login" lobby: the newcomers who wait for an answer, oldest first. */
  loginRequests(): readonly LoginRequest[];
  /** Gives a further local player a seat. Rejects with a `LobbyError` if the lobby is full or closed. */
  addLocalPlayer(localPlayer: number, options?: { name?: string; data?: Partial<P> }): Promise<void>;
  /** Frees a local player's seat. A machine with no player left is a spectator. */
  removeLocalPlayer(localPlayer: number): void;
  /** Gives a spectator a seat. Rejects with a `LobbyError` if the lobby is full or closed. */
  takeSeat(): Promise<void>;
  /** Frees all of this machine's seats, and stays to watch. */
  spectate(): void;
  /** Leaves the lobby. A host hands it to another player. */
  leave(): Promise<void>;
}

/** A chat command of the game's own, which gets the room when it runs. */
export type ChatCommand<E = Untyped, S = Untyped, P = Untyped> = CommandDefinition<Room<E, S, P>>;

/** What `createRoom` takes. `createOnline` takes the same, for every room. */
export interface RoomOptions<E = Untyped, S = Untyped, P = Untyped> extends RoundsOptions {
  /** The game's own chat commands. */
  commands?: readonly ChatCommand<E, S, P>[];
  /** The page that invite links open: this one by default. A game inside an iframe names the page around it. */
  invitePage?: string;
  /**
   * How many players one machine may bring: 1 by default, and 8 at most. With more, the ready-made screens take
   * every local player into a lobby, and a free pad joins in the lobby room.
   */
  maxLocalPlayers?: number;
  /** Makes the ready-made screens offer to watch. The game's screen must then work when `mine()` is empty. */
  allowSpectators?: boolean;
}
