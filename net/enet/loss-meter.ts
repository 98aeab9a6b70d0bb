import { LOSS_PERIOD, LOSS_SAMPLES, MAX_UNCONFIRMED, LOSS_CHECK_INTERVAL } from "./tuning.ts";

/**
 * Measures loss without mistaking delay for it. When a later copy of a command is acknowledged, the first counts
 * as lost only if its own acknowledgement has still not come a while later.
 */
export class LossMeter {
  /** The share of commands lost, smoothed over periods of a second or more. */
  share = 0;
  variance = 0;
  periodStart: number;
  lastLossAt = -Infinity;
  /** Missing acknowledgements, each with the time at which it counts as a loss. */
  readonly #unconfirmed = new Map<number, number>();
  #checkAt = -Infinity;
  #acknowledged = 0;
  #lost = 0;

  constructor(now: number) {
    this.periodStart = now;
  }

  /** Counts a loss at `deadline`, unless the acknowledgement `key` arrives before. */
  expect(key: number, deadline: number): void {
    if (this.#unconfirmed.size < MAX_UNCONFIRMED) this.#unconfirmed.set(key, deadline);
  }

  /** Returns whether this acknowledgement was missing, and so was only late. */
  arrived(key: number): boolean {
    return this.#unconfirmed.delete(key);
  }

  countAcknowledged(now: number): void {
    if (now >= this.#checkAt) this.#confirmLosses(now);
    if (++this.#acknowledged < LOSS_SAMPLES || now - this.periodStart < LOSS_PERIOD) return;
    const error = Math.min(1, this.#lost / this.#acknowledged) - this.share;
    // The first period with loss is not smoothed, so that repeats start at full strength.
    this.share += this.share ? error / 4 : error;
    this.variance += (Math.abs(error) - this.variance) / 4;
    this.periodStart = now;
    this.#acknowledged = this.#lost = 0;
  }

  #confirmLosses(now: number): void {
    this.#checkAt = now + LOSS_CHECK_INTERVAL;
    for (const [key, deadline] of this.#unconfirmed) {
      if (deadline > now) break;
      this.#unconfirmed.delete(key);
      this.#lost++;
      this.lastLossAt = now;
    }
  }
}
