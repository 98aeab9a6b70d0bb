import type { Delivery } from "../../enet/index.ts";
import type { Signal } from "../../transport/direct-path.ts";
import type { LinkConditions } from "../../transport/link-model.ts";
import type { Goodbye, LinkState } from "../core/ports.ts";
import type { Detour } from "../rendezvous.ts";

export interface ConnectionEvents {
  message(bytes: Uint8Array, channel: number, delivery: Delivery): void;
  /** `isOpen` or `isSettled` has turned true. */
  progressed(): void;
  /** The other end has closed it, or broken the protocol. */
  ended(how: Goodbye | "failed"): void;
}

export interface ConnectionOptions {
  address: string;
  generation: number;
  side: "dial" | "answer";
  detour: Detour;
  events: ConnectionEvents;
  /** The lag and loss to add, if any. */
  impairment(): LinkConditions | undefined;
}

/** Messages between two machines. Reliable ones get through any outage, in the order of their channel. */
export interface Connection extends LinkState {
  readonly roundTripTime: number;
  readonly loss: number;
  send(bytes: Uint8Array, channel: number, delivery: Delivery): void;
  signal(signal: Signal): void;
  /** Call a few times a second. */
  tick(): void;
  /** Says goodbye once all that was sent has arrived, or the other end has fallen silent. Then calls `done`. */
  close(goodbye: Goodbye, done: () => void): void;
  /** Closes now. What can be sent at once goes first, and then the goodbye, if there is one. */
  hangUp(goodbye?: Goodbye): void;
}
