import { Host, type HostOptions } from "../enet/index.ts";
import type { Clock } from "./clock.ts";
import type { Link, LinkEvents } from "./link-host.ts";
import { LinkModel, type LinkConditions } from "./link-model.ts";
import { seededRandom } from "./seeded-random.ts";
import { ServiceLoop } from "./service-loop.ts";
import { VirtualClock } from "./virtual-clock.ts";

export { seededRandom, type LinkConditions };

/** The conditions on every link of a `SimulatedNetwork`, and what it runs on. */
export interface SimulatedNetworkOptions extends LinkConditions {
  /** Decides every loss and delay. Default: 1. */
  seed?: number;
  /** Default: a new `VirtualClock`. With `realClock` the network runs in real time, as in a story. */
  clock?: Clock;
}

/** One direction between two addresses. */
interface Direction {
  model: LinkModel;
  conditions?: LinkConditions;
  isCut: boolean;
}

/**
 * Machines joined by bad links, in virtual time. The same seed gives the same run.
 *
 * @example
 * const network = new SimulatedNetwork({ seed: 1, delay: 25, loss: 0.05 });
 * const [a, b] = [network.host("a", { channels: 1 }), network.host("b", { channels: 1 })];
 * a.connect("b");
 * network.runUntil(() => b.peers.length === 1);
 */
export class SimulatedNetwork {
  /** Those of every link. May be changed at any time. */
  conditions: LinkConditions;
  /** Give it to whatever runs on this network. */
  readonly clock: Clock;
  readonly #seed: number;
  readonly #random: () => number;
  readonly #hosts = new Map<string, ServiceLoop>();
  readonly #directions = new Map<string, Map<string, Direction>>();
  readonly #isolated = new Set<string>();

  constructor({ seed = 1, clock = new VirtualClock(), ...conditions }: SimulatedNetworkOptions = {}) {
    this.conditions = conditions;
    this.clock = clock;
    this.#seed = seed;
    this.#random = seededRandom(seed);
  }

  /** The clock's time, in milliseconds. */
  get now(): number {
    return this.clock.now();
  }

  /** A `Host` at `address` that the network services. It replaces any that was there. */
  host(address: string, options: Omit<HostOptions, "send" | "clock">): Host {
    const host = new Host({
      random: this.#random,
      ...options,
      clock: () => this.now,
      send: (to, datagram) =>
        this.carry(address, to, datagram, () => this.#hosts.get(to)?.receive(address, datagram)),
    });
    this.#hosts.get(address)?.stop();
    this.#hosts.set(address, new ServiceLoop(host, this.clock));
    return host;
  }

  /** The two ends of a new link, for `LinkHost.attach`: the one at `a`, and the one at `b`. */
  link(a: string, b: string): [Link, Link] {
    const listeners: (LinkEvents | undefined)[] = [];
    const end = (own: 0 | 1, from: string, to: string): Link => {
      let isClosed = false;
      return {
        listen: (events) => void (listeners[own] = isClosed ? undefined : events),
        canSend: () => !isClosed,
        send: (datagram) =>
          void (isClosed || this.carry(from, to, datagram, () => listeners[1 - own]?.datagram(datagram))),
        close() {
          isClosed = true;
          listeners[own] = undefined;
        },
      };
    };
    return [end(0, a, b), end(1, b, a)];
  }

  /** Sends one datagram, and calls `arrive` for each copy of it that gets there. */
  carry(from: string, to: string, datagram: Uint8Array, arrive: () => void): void {
    const { model, conditions: own } = this.#direction(from, to);
    const conditions = own ? { ...this.conditions, ...own } : this.conditions;
    if (conditions.filter?.(from, to, datagram) === false || this.isCut(from, to)) return;
    const { now } = this;
    // Every datagram takes some time, or two hosts that answer each other would stop a virtual clock.
    for (const time of model.arrivals(conditions, now, datagram.length))
      this.clock.after(Math.max(1, Math.round(time - now)), arrive);
  }

  /** Overrides `conditions` from one address to another, in that direction only. `undefined` removes that. */
  setConditions(from: string, to: string, conditions: LinkConditions | undefined): void {
    this.#direction(from, to).conditions = conditions;
  }

  /** Drops all that `a` and `b` send each other, or without `b` all that `a` sends and is sent. */
  cut(a: string, b?: string): void {
    if (b === undefined) this.#isolated.add(a);
    else this.#direction(a, b).isCut = this.#direction(b, a).isCut = true;
  }

  /** Undoes the `cut` with the same arguments. */
  restore(a: string, b?: string): void {
    if (b === undefined) this.#isolated.delete(a);
    else this.#direction(a, b).isCut = this.#direction(b, a).isCut = false;
  }

  /** Whether a `cut` lies between the two. */
  isCut(a: string, b: string): boolean {
    return this.#isolated.has(a) || this.#isolated.has(b) || this.#direction(a, b).isCut;
  }

  /** Lets virtual time pass. */
  run(milliseconds: number): void {
    this.#virtualClock().advance(milliseconds);
  }

  /** Throws, naming the seed, if `condition` is still false after `limit` milliseconds. */
  runUntil(condition: () => boolean, limit = 600_000): void {
    if (this.#virtualClock().advance(Math.min(limit, Number.MAX_SAFE_INTEGER), condition)) return;
    throw new Error(`Still false after ${limit} ms with seed ${this.#seed}: ${condition}`);
  }

  #virtualClock(): VirtualClock {
    if (this.clock instanceof VirtualClock) return this.clock;
    throw new Error("run() and runUntil() need a VirtualClock: this network's clock runs by itself");
  }

  #direction(from: string, to: string): Direction {
    let outgoing = this.#directions.get(from);
    if (!outgoing) this.#directions.set(from, (outgoing = new Map()));
    let direction = outgoing.get(to);
    if (!direction) outgoing.set(to, (direction = { model: new LinkModel(this.#random), isCut: false }));
    return direction;
  }
}
