import { MAX_MTU } from "../../enet/wire.ts";
import type { Clock } from "../../transport/clock.ts";
import { isUnreliable, RELAY_HEADER } from "./datagram.ts";
import { TokenBucket } from "./token-bucket.ts";

/** ENet's largest datagram, with the relay's header and the link's two bytes. */
export const MAX_RELAYED_BYTES = RELAY_HEADER + 2 + MAX_MTU;
/** However small it is, a datagram costs the server about as much as this many bytes do. */
const DATAGRAM_COST = 64;

export const relayCost = (datagram: Uint8Array): number => datagram.length + DATAGRAM_COST;

/**
 * What one link may send through the relay. Unreliable traffic cannot use the last half of it, so a game that
 * sends too much loses that first, and keeps its reliable messages and its players.
 */
export class LinkAllowance {
  readonly #bytes: TokenBucket;

  constructor(clock: Clock, bytesPerSecond: number) {
    this.#bytes = new TokenBucket(clock, bytesPerSecond, Math.max(bytesPerSecond, 3 * MAX_RELAYED_BYTES));
  }

  /** Counts the datagram if it fits, and returns whether it did. */
  take(datagram: Uint8Array): boolean {
    return this.#bytes.take(relayCost(datagram), isUnreliable(datagram) ? this.#bytes.capacity / 2 : 0);
  }
}
