import type { RoundTrip } from "./round-trip.ts";

const SCALE = 32;
/** Shares no factor with the scale, so that the dropped messages are spread out. */
const COUNTER_STEP = 7;

/**
 * Thins out unreliable messages on an overloaded link. ENet's closes on any slow round trip, and so on mere
 * jitter; this one takes a queue and a loss together.
 */
export class Throttle {
  /** Interval, acceleration and deceleration, in the order of the wire. */
  configuration: readonly number[] = [5000, 2, 2];
  value = SCALE;
  limit = SCALE;
  counter = 0;
  dropped = 0;
  epoch = -Infinity;
  lastRoundTrip: number;
  lastVariance = 0;
  #lowest = Infinity;
  #highestVariance = 0;
  #steppedAt = -Infinity;

  constructor(roundTrip: RoundTrip) {
    this.lastRoundTrip = roundTrip.mean;
  }

  get isClosing(): boolean {
    return this.value < SCALE;
  }

  update(now: number, { mean, variance }: RoundTrip, hasQueue: boolean, lastLossAt: number): void {
    const interval = this.configuration[0]!;
    this.#lowest = Math.min(this.#lowest, mean);
    this.#highestVariance = Math.max(this.#highestVariance, variance);
    if (now - this.epoch >= interval) {
      this.epoch = now;
      this.lastRoundTrip = this.#lowest;
      this.lastVariance = this.#highestVariance;
      this.#lowest = Infinity;
      this.#highestVariance = 0;
    }
    this.step(now, mean, hasQueue && now - lastLossAt < interval);
  }

  /** At most one step a round trip, which is how long it takes to show. */
  step(now: number, roundTrip: number, isOverloaded: boolean): void {
    if (now - this.#steppedAt < roundTrip) return;
    const [, acceleration, deceleration] = this.configuration as [number, number, number];
    this.#steppedAt = now;
    this.value = Math.max(0, Math.min(SCALE, this.value + (isOverloaded ? -deceleration : acceleration)));
  }

  /** `isOverdue` says that a bandwidth limit has kept this message waiting. */
  admits(isOverdue: boolean): boolean {
    this.limit = Math.max(0, Math.min(SCALE, this.limit + (isOverdue ? -1 : 1)));
    this.counter = (this.counter + COUNTER_STEP) % SCALE;
    if (this.counter < Math.min(this.value, this.limit)) return true;
    this.dropped++;
    return false;
  }
}
