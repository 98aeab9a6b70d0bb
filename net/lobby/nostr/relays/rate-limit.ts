import type { Clock } from "../../../transport/clock.ts";

/** Allows something at most `count` times in any `period` milliseconds. */
export class RateLimit {
  readonly #clock: Clock;
  readonly #period: number;
  /** Oldest first. */
  readonly #usedAt: number[];

  constructor(clock: Clock, count: number, period: number) {
    this.#clock = clock;
    this.#period = period;
    this.#usedAt = Array<number>(count).fill(-Infinity);
  }

  /** Milliseconds until `take` would succeed. */
  get wait(): number {
    return Math.max(0, this.#usedAt[0]! + this.#period - this.#clock.now());
  }

  take(): boolean {
    if (this.wait > 0) return false;
    this.#usedAt.shift();
    this.#usedAt.push(this.#clock.now());
    return true;
  }
}
