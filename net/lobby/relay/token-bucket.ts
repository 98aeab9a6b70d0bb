import type { Clock } from "../../transport/clock.ts";

/** Allows a steady rate, and bursts up to its capacity. */
export class TokenBucket {
  readonly capacity: number;
  readonly #clock: Clock;
  readonly #perSecond: number;
  #tokens: number;
  #filledAt: number;

  constructor(clock: Clock, perSecond: number, capacity: number) {
    this.#clock = clock;
    this.#perSecond = perSecond;
    this.#tokens = this.capacity = capacity;
    this.#filledAt = clock.now();
  }

  get tokens(): number {
    const now = this.#clock.now();
    this.#tokens = Math.min(this.capacity, this.#tokens + ((now - this.#filledAt) * this.#perSecond) / 1000);
    this.#filledAt = now;
    return this.#tokens;
  }

  get isFull(): boolean {
    return this.tokens === this.capacity;
  }

  /** Takes the cost if that leaves at least `reserve`, and returns whether it did. */
  take(cost: number, reserve = 0): boolean {
    if (this.tokens - cost < reserve) return false;
    this.#tokens -= cost;
    return true;
  }
}
