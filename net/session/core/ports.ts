import type { Delivery } from "../../enet/index.ts";
import type { Signal } from "../../transport/direct-path.ts";
import type { LobbyError } from "../lobby-error.ts";
import type { Listing, Note } from "../rendezvous.ts";
import type { LeaveReason, Login, Path, Player, PlayerStatistics } from "../types.ts";
import type { Frame, GameEvent } from "./wire/frames.ts";

/** What a connection's last datagram says: the machine has left, its page has closed, or only the link ends. */
export type Goodbye = "left" | "away" | "unlink";

/** What the core may know of a connection. */
export interface LinkState {
  /** Whether the two ends have shaken hands. */
  readonly isOpen: boolean;
  /** Whether its path is known, or it is no use waiting for a better one. */
  readonly isSettled: boolean;
  /** Whether it never opened, WebRTC has given up, and there is no relay. */
  readonly isHopeless: boolean;
  /** Milliseconds since anything arrived. */
  readonly silence: number;
  readonly path: Exclude<Path, "local">;
  readonly queuedBytes: number;
  /** The rates are those since the last call. */
  measure(): PlayerStatistics;
}

/** What the core tells the game, in the order that it happened. */
export type Notice =
  | { type: "joined" | "connection-lost" | "resumed" | "host-changed" | "spectator-joined"; player: Player }
  | { type: "left" | "spectator-left"; player: Player; reason: LeaveReason }
  | { type: "event"; event: GameEvent; from: Player }
  | { type: "private-state"; player: Player; value: unknown }
  | { type: "state" | "change" }
  /** The join has ended in a seat. */
  | { type: "seated" }
  | { type: "progress"; fraction: number }
  /** The host's answer to `addPlayer`. */
  | { type: "seat-answer"; slot: number; answer: Player | LobbyError }
  | { type: "closed"; error: LobbyError | undefined };

/** A newcomer for the game to check. The answer goes to `SessionCore.authenticated`. */
export interface LoginCheck {
  login: Omit<Login, "identity">;
  proof: unknown;
  /** Its page has reloaded, so it has been admitted before. */
  isReturning: boolean;
  isGuarded: boolean;
  banned: readonly string[];
}

export type Verdict = { identity: string | null; account: unknown } | LobbyError;

/** All that the core does to the world. None of these may call back into it. */
export interface Ports {
  /** Replaces any connection to that address. */
  open(address: string, generation: number, side: "dial" | "answer"): void;
  link(address: string): LinkState | undefined;
  send(address: string, frame: Frame, channel?: number, delivery?: Delivery): void;
  /** Passes a WebRTC signal to the connection's link. */
  signal(address: string, signal: Signal): void;
  /** With `isUrgent` it does not wait for what was sent to arrive. Nothing more is heard from the connection. */
  close(address: string, goodbye: Goodbye, isUrgent?: boolean): void;

  tell(address: string, note: Note): void;
  /** The answer goes to `SessionCore.listed`. */
  list(listing: Listing): void;
  /** The answer goes to `SessionCore.located`. */
  locate(seed: string): void;
  unlist(forGood: boolean): void;
  isDirectoryOnline(): boolean;

  authenticate(address: string, check: LoginCheck): void;
  cancelAuthentication(address: string): void;
  /** Gives the data to use, or undefined to refuse it. */
  checkPlayerData(data: object, from: Player): object | undefined;
  notify(notice: Notice): void;
}
