import { ADDRESS_LENGTH, MAX_MACHINES } from "../lobby/protocol.ts";
import { RELAY_HEADER } from "../lobby/relay/datagram.ts";
import { LinkAllowance, relayCost } from "../lobby/relay/link-allowance.ts";
import { TokenBucket } from "../lobby/relay/token-bucket.ts";
import type { Clock } from "../transport/clock.ts";

/** A sender whose dropped datagrams come to this many times its limit has not slowed down, and is flooding. */
const FLOOD_FACTOR = 8;
/** Leaves room for the burst with which an honest sender finds a low limit. */
const LEAST_FLOOD = 1 << 20;

const addressAt = (datagram: Uint8Array, start: number): string =>
  String.fromCharCode(...datagram.subarray(start, start + ADDRESS_LENGTH));

/**
 * Holds one socket to the relay's limit. Each machine that relays to the socket adds a link with its own
 * allowance, so a host's limit grows with its lobby. All other addresses share one allowance.
 */
export class RelayGuard {
  readonly #clock: Clock;
  readonly #rate: number;
  /** What all sockets from this network address may send together. */
  readonly #shared: TokenBucket;
  readonly #links = new Map<string, LinkAllowance>();
  readonly #strangers: LinkAllowance;
  readonly #excess: TokenBucket;

  constructor(clock: Clock, rate: number, shared: TokenBucket) {
    this.#clock = clock;
    this.#rate = rate;
    this.#shared = shared;
    this.#strangers = new LinkAllowance(clock, rate);
    const flood = Math.max(rate * FLOOD_FACTOR, LEAST_FLOOD);
    this.#excess = new TokenBucket(clock, flood, 2 * flood);
  }

  /** Call for each datagram that is relayed to the socket. */
  noteIncoming(datagram: Uint8Array): void {
    const from = addressAt(datagram, 0);
    if (this.#links.has(from)) return;
    // If the oldest is still in use, its next datagram brings it back.
    if (this.#links.size >= MAX_MACHINES) this.#links.delete(this.#links.keys().next().value!);
    this.#links.set(from, new LinkAllowance(this.#clock, this.#rate));
  }

  judgeOutgoing(datagram: Uint8Array): "pass" | "drop" | "flood" {
    const to = addressAt(datagram, RELAY_HEADER - ADDRESS_LENGTH);
    const cost = relayCost(datagram);
    if ((this.#links.get(to) ?? this.#strangers).take(datagram))
      return this.#shared.take(cost) ? "pass" : "drop";
    return this.#excess.take(cost / Math.max(1, this.#links.size)) ? "drop" : "flood";
  }
}
