import { Host, type HostOptions } from "../enet/index.ts";
import { TimerHeap, type Timed } from "../enet/timer-heap.ts";

/** What happens to datagrams, in each direction. Times are in milliseconds and shares from 0 to 1. */
export interface LinkConditions {
  delay?: number;
  /** Up to this much is added to each datagram's delay, which reorders them. */
  jitter?: number;
  loss?: number;
  duplication?: number;
  /** Bytes a second from one address to another. */
  bandwidth?: number;
  /** Bytes that may wait for that bandwidth before datagrams are dropped. Default: 64 KiB. */
  queue?: number;
  /** Sees every datagram that is sent, and drops it by returning false. */
  filter?(from: string, to: string, datagram: Uint8Array): boolean;
}

interface Arrival extends Timed {
  from: string;
  to: string;
  datagram: Uint8Array;
}

/** Keeps datagrams that are due at the same time in the order of their sending. */
const TIE_BREAK = 1e-7;

/** Numbers from 0 up to 1 that depend only on the seed: a counter, stirred by an integer hash. */
export function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed, 0x2545f491);
  return () => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/**
 * Hosts joined by bad links, in virtual time. The same seed gives the same run.
 *
 * @example
 * const network = new SimulatedNetwork({ seed: 1, delay: 25, loss: 0.05 });
 * const [a, b] = [network.host("a", { channels: 1 }), network.host("b", { channels: 1 })];
 * a.connect("b");
 * network.runUntil(() => b.peers.length === 1);
 */
export class SimulatedNetwork {
  /** May be changed at any time. */
  conditions: LinkConditions;
  readonly #seed: number;
  readonly #random: () => number;
  readonly #hosts = new Map<string, Host>();
  readonly #arrivals = new TimerHeap<Arrival>();
  readonly #busyUntil = new Map<string, number>();
  #now = 0;
  #sentThisStep = 0;

  constructor({ seed = 1, ...conditions }: LinkConditions & { seed?: number } = {}) {
    this.conditions = conditions;
    this.#seed = seed;
    this.#random = seededRandom(seed);
  }

  get now(): number {
    return this.#now;
  }

  host(address: string, options: Omit<HostOptions, "send" | "clock">): Host {
    const host = new Host({
      random: this.#random,
      ...options,
      clock: () => this.#now,
      send: (to, datagram) => this.#carry(address, to, datagram),
    });
    this.#hosts.set(address, host);
    return host;
  }

  run(milliseconds: number): void {
    this.#advance(this.#now + milliseconds, () => false);
  }

  /** Throws, naming the seed, if `condition` is still false after `limit` milliseconds. */
  runUntil(condition: () => boolean, limit = 600_000): void {
    if (this.#advance(this.#now + limit, condition)) return;
    throw new Error(`Still false after ${limit} ms with seed ${this.#seed}: ${condition}`);
  }

  #advance(end: number, isDone: () => boolean): boolean {
    for (;;) {
      for (let due; (due = this.#arrivals.first) && due.dueAt < this.#now + 0.5;) {
        this.#arrivals.delete(due);
        this.#hosts.get(due.to)?.receive(due.from, due.datagram);
      }
      let wait = Infinity;
      for (const host of this.#hosts.values()) wait = Math.min(wait, host.service());
      if (isDone()) return true;
      if (this.#now >= end) return false;
      const next = Math.min(this.#now + wait, this.#arrivals.first?.dueAt ?? Infinity);
      this.#now = Math.min(end, Math.max(this.#now + 1, Math.round(next)));
      this.#sentThisStep = 0;
    }
  }

  #carry(from: string, to: string, datagram: Uint8Array): void {
    const {
      delay = 0,
      jitter = 0,
      loss = 0,
      duplication = 0,
      bandwidth,
      queue = 65_536,
      filter,
    } = this.conditions;
    if (filter?.(from, to, datagram) === false || this.#random() < loss) return;
    let leavesAt = this.#now;
    if (bandwidth) {
      const path = `${from}\n${to}`;
      const startsAt = Math.max(this.#now, this.#busyUntil.get(path) ?? 0);
      if (((startsAt - this.#now) * bandwidth) / 1000 > queue) return;
      leavesAt = startsAt + (datagram.length * 1000) / bandwidth;
      this.#busyUntil.set(path, leavesAt);
    }
    for (let copies = this.#random() < duplication ? 2 : 1; copies > 0; copies--) {
      const dueAt = leavesAt + delay + jitter * this.#random() + TIE_BREAK * this.#sentThisStep++;
      this.#arrivals.set({ from, to, datagram, dueAt, slot: -1 }, dueAt);
    }
  }
}
