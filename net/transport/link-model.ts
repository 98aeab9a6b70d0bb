import { seededRandom } from "./seeded-random.ts";

/** What happens to datagrams, in each direction. Times are in milliseconds and shares from 0 to 1. */
export interface LinkConditions {
  /** How long a datagram takes, one way. */
  delay?: number;
  /** Up to this much is added to each datagram's delay, which reorders them. */
  jitter?: number;
  /** The share of datagrams that are lost. */
  loss?: number;
  /** Makes `loss` come in bursts, as on Wi-Fi: the link is down for this long on average, `loss` of the time. */
  burst?: number;
  /** The share of datagrams that arrive twice. */
  duplication?: number;
  /** Bytes a second from one address to another. */
  bandwidth?: number;
  /** Bytes that may wait for that bandwidth before datagrams are dropped. Default: 64 KiB. */
  queue?: number;
  /** Sees every datagram that is sent, and drops it by returning false. */
  filter?(from: string, to: string, datagram: Uint8Array): boolean;
}

const DEFAULT_QUEUE = 65_536;

/** A link that is up and down by turns, each for an exponentially distributed time (Gilbert's model). */
export class Bursts {
  readonly loss: number;
  readonly burst: number;
  readonly #random: () => number;
  #downAt = 0;
  #upAt: number;

  constructor(seed: number, loss: number, burst: number, start = 0) {
    this.loss = loss;
    this.burst = burst;
    this.#random = seededRandom(seed);
    this.#upAt = start;
  }

  /** The first moment, from `time` on, when the link is up. Times must be asked for in rising order. */
  nextUp(time: number): number {
    while (time >= this.#upAt) {
      this.#downAt = this.#upAt + this.#exponential((this.burst * (1 - this.loss)) / this.loss);
      this.#upAt = this.#downAt + this.#exponential(this.burst);
    }
    return time < this.#downAt ? time : this.#upAt;
  }

  #exponential(mean: number): number {
    return -mean * Math.log(1 - this.#random());
  }
}

/** One direction of a bad link. It decides whether each datagram arrives, and when. */
export class LinkModel {
  readonly #random: () => number;
  #bursts: Bursts | undefined;
  /** When the bottleneck will have sent all that is queued. */
  #busyUntil = -Infinity;

  constructor(random: () => number) {
    this.#random = random;
  }

  /** The arrival time of each copy of a datagram of `size` bytes: none if it is lost. */
  arrivals(conditions: LinkConditions, now: number, size: number): number[] {
    const { delay = 0, jitter = 0, duplication = 0, bandwidth, queue = DEFAULT_QUEUE } = conditions;
    if (this.#isLost(conditions, now)) return [];
    let leavesAt = now;
    if (bandwidth) {
      const startsAt = Math.max(now, this.#busyUntil);
      if (((startsAt - now) * bandwidth) / 1000 > queue) return [];
      leavesAt = this.#busyUntil = startsAt + (size * 1000) / bandwidth;
    }
    const arrival = (): number => leavesAt + delay + jitter * this.#random();
    return this.#random() < duplication ? [arrival(), arrival()] : [arrival()];
  }

  #isLost({ loss = 0, burst = 0 }: LinkConditions, now: number): boolean {
    if (!(burst > 0 && loss > 0 && loss < 1)) return this.#random() < loss;
    if (this.#bursts?.loss !== loss || this.#bursts.burst !== burst)
      this.#bursts = new Bursts(this.#random() * 2 ** 31, loss, burst, now);
    return this.#bursts.nextUp(now) > now;
  }
}
