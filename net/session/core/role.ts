import type { LobbyError } from "../lobby-error.ts";
import type { HostStatus, JoinRequest, Note } from "../rendezvous.ts";
import type { Goodbye, Verdict } from "./ports.ts";
import type { Frame, GameEvent, Status } from "./wire/frames.ts";

/** What a machine does with each input: as a newcomer, a guest, the host, or a host that is leaving. */
export interface Role {
  /** Throws if the frame is one that no honest machine sends. */
  receive(from: string, frame: Frame, channel: number): void;
  /** `isTold` is whether it came through the directory. */
  receiveStatus?(from: string, status: Status, isTold: boolean): void;
  /** A note that is not a frame. */
  receiveNote?(from: string, note: Note): void;
  receiveJoinRequest?(from: string, request: JoinRequest): void;
  authenticated?(address: string, verdict: Verdict): void;
  /** Undefined if the directory could not be asked. */
  listed?(status: HostStatus | undefined): void;
  located?(status: HostStatus): void;
  listingIsStale?(): void;

  /** Whether to answer a dial. `isIntroduced` is whether the host passed it on. */
  acceptsDial?(from: string, isIntroduced: boolean): boolean;
  /** Whether the link is worth the directory's help, as its relay and to carry its signals. */
  needs(address: string): boolean;
  /** The connection has ended, or has been replaced by a new one. */
  linkEnded(address: string, how: Goodbye | "failed" | "replaced"): void;

  sendEvent?(event: GameEvent): void;
  /** The list of this machine's players has changed. */
  sendMembers?(): void;
  /** Does what is due, and gives the time at which to be called again. */
  tick(): number;
}

/** How a guest becomes the host. */
export interface Takeover {
  epoch: number;
  /** See `Claim.isConfirmed`. */
  isConfirmed: boolean;
  /** The private states of all players, if the former host handed over. */
  handedOver: [number, unknown][] | null;
}

/** The ways from one role to another. The role that calls one is over, and must do nothing more. */
export interface Transitions {
  /** From newcomer to guest, with the frames that have come from the host. */
  seat(host: string, frames: [Frame, number][]): void;
  takeOver(takeover: Takeover): void;
  /** From host to guest. */
  follow(heir: string): void;
  end(error: LobbyError): void;
}
