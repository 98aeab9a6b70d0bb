import type { Clock } from "../../../../net/transport/clock.ts";
import { seededRandom } from "../../../../net/transport/seeded-random.ts";
import { VirtualClock } from "../../../../net/transport/virtual-clock.ts";

/** One page on the network. A reload makes a new one. */
export class Page {
  /** Pages reach each other only on the same side of a partition. */
  side = 0;
  isCut = false;
  isDead = false;
  address = "";
  readonly name: string;
  readonly hasWebRtc: boolean;
  /** Starts at a time of its own, and runs no timer while the page is frozen. */
  readonly clock: Clock;
  #frozen: (() => void)[] | undefined;

  constructor(name: string, hasWebRtc: boolean, shared: Clock, offset: number) {
    this.name = name;
    this.hasWebRtc = hasWebRtc;
    this.clock = {
      now: () => shared.now() + offset,
      defer: (task) => shared.defer(task),
      after: (delay, task) => {
        let isCancelled = false;
        const run = () => (this.#frozen ? this.#frozen.push(run) : isCancelled || task());
        const cancel = shared.after(delay, run);
        return () => ((isCancelled = true), cancel());
      },
    };
  }

  get isAwake(): boolean {
    return !this.#frozen;
  }

  get isOnNetwork(): boolean {
    return !this.isCut && !this.isDead && !this.#frozen;
  }

  freeze(): void {
    this.#frozen ??= [];
  }

  thaw(): void {
    const tasks = this.#frozen ?? [];
    this.#frozen = undefined;
    for (const task of tasks) task();
  }
}

/** Virtual time, chance, and who can reach whom. */
export class Network {
  readonly clock = new VirtualClock();
  readonly random: () => number;
  readonly pages = new Map<string, Page>();
  /** Told before and after each change of who reaches whom. */
  readonly watchers = new Set<() => void>();
  readonly delay: number;
  loss = 0;
  /** The share of pairs that can never link directly. */
  blockedShare = 0;
  hasRelay = true;
  readonly #blocked = new Map<string, boolean>();
  #hasPromises = false;

  constructor(seed: number) {
    this.random = seededRandom(seed);
    this.delay = 5 + this.below(50);
  }

  below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  /** How long one datagram takes. */
  trip(): number {
    return this.delay + this.below(10);
  }

  isLost(): boolean {
    return this.loss > 0 && this.random() < this.loss;
  }

  isBlocked(a: Page, b: Page): boolean {
    const pair = a.name < b.name ? `${a.name} ${b.name}` : `${b.name} ${a.name}`;
    if (!this.#blocked.has(pair)) this.#blocked.set(pair, this.random() < this.blockedShare);
    return !a.hasWebRtc || !b.hasWebRtc || this.#blocked.get(pair)!;
  }

  change(action: () => void): void {
    for (const watcher of this.watchers) watcher();
    action();
    for (const watcher of this.watchers) watcher();
  }

  /** Says that a promise has settled, so that its callbacks run before time goes on. */
  awaitPromises(): void {
    this.#hasPromises = true;
  }

  /** Far faster than `VirtualClock.pass`, which yields to the event loop at every moment. */
  async pass(milliseconds: number): Promise<void> {
    const end = this.clock.now() + milliseconds;
    do {
      this.#hasPromises = false;
      for (let turn = 0; turn < 8; turn++) await undefined;
    } while (this.clock.advance(end - this.clock.now(), () => this.#hasPromises));
  }
}
