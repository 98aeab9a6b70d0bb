import type { RoundTrip } from "./round-trip.ts";
import { FIRST_ROUND_TRIP, THROTTLE_SCALE, THROTTLE_STRIDE } from "./tuning.ts";

/** In the order of the wire. */
export type ThrottleFields = readonly [interval: number, acceleration: number, deceleration: number];

const withinScale = (value: number): number => Math.max(0, Math.min(THROTTLE_SCALE, value));

/**
 * Thins out unreliable messages on an overloaded link. libenet's closes on any slow round trip, and so on mere
 * jitter; this one is told of an overload only when there is a queue and loss together.
 */
export class Throttle {
  fields: ThrottleFields = [5000, 2, 2];
  /** How many of 32 messages pass, and the ceiling that bandwidth limits put on that. */
  value = THROTTLE_SCALE;
  limit = THROTTLE_SCALE;
  counter = 0;
  dropped = 0;
  intervalStart: number;
  /** The lowest round trip and the highest variance of the last interval, which ENet's statistics report. */
  lastInterval = { roundTrip: FIRST_ROUND_TRIP, variance: 0 };
  #thisInterval = { roundTrip: Infinity, variance: 0 };
  #steppedAt = -Infinity;

  constructor(now: number) {
    this.intervalStart = now;
  }

  step(now: number, { mean, variance }: RoundTrip, isOverloaded: boolean): void {
    const [interval, acceleration, deceleration] = this.fields;
    const extremes = this.#thisInterval;
    extremes.roundTrip = Math.min(extremes.roundTrip, mean);
    extremes.variance = Math.max(extremes.variance, variance);
    if (now - this.intervalStart >= interval) {
      this.intervalStart = now;
      this.lastInterval = extremes;
      this.#thisInterval = { roundTrip: Infinity, variance: 0 };
    }
    // A step takes a round trip to show.
    if (now - this.#steppedAt < mean) return;
    this.#steppedAt = now;
    this.value = withinScale(this.value + (isOverloaded ? -deceleration : acceleration));
  }

  /** Whether to send the next unreliable message. `isStale` says that a bandwidth limit has kept it too long. */
  passes(isStale: boolean): boolean {
    this.limit = withinScale(this.limit + (isStale ? -1 : 1));
    this.counter = (this.counter + THROTTLE_STRIDE) % THROTTLE_SCALE;
    if (this.counter < Math.min(this.value, this.limit)) return true;
    this.dropped++;
    return false;
  }
}
