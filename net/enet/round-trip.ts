import { BASE_PERIOD, BASE_SAMPLES, FIRST_ROUND_TRIP, MAX_QUEUE, MIN_RESEND_MARGIN } from "./tuning.ts";

/** Estimates a peer's round trip, and how much of it is spent in queues. */
export class RoundTrip {
  mean = FIRST_ROUND_TRIP;
  variance = 0;
  latest = 0;
  /** How many samples in a row have shown a long queue. */
  queuedSamples = 0;
  /** The round trip with no queue on the way: the lowest of this period and the last. */
  base = Infinity;
  /** How far above `base` a round trip may be with no queue at all. */
  #noise = 0;
  #lowestOfPeriod = Infinity;
  #periodStart = -Infinity;
  #periodSamples = 0;

  /** How long an acknowledgement should take now. */
  get expected(): number {
    return Math.max(this.mean, this.latest);
  }

  /** After this long, an acknowledgement is overdue. */
  get timeout(): number {
    return this.expected + Math.max(MIN_RESEND_MARGIN, 4 * this.variance);
  }

  /** The part of a round trip that only a queue can explain. */
  queueDelay(sample: number): number {
    return sample - this.base - this.#noise;
  }

  add(sample: number, now: number): void {
    if (this.base === Infinity) {
      this.mean = sample;
      this.variance = sample / 2;
    } else if (sample !== this.latest) {
      // A growing queue raises the variance, but hardly the step from one sample to the next.
      // Equal samples are left out: they are mostly commands that shared a datagram.
      this.#noise += (3 * Math.abs(sample - this.latest) - this.#noise) / 16;
    }
    const error = sample - this.mean;
    this.variance += (Math.abs(error) - this.variance) / 8;
    this.mean += error / 8;
    if (++this.#periodSamples > BASE_SAMPLES && now - this.#periodStart > BASE_PERIOD) {
      this.#periodSamples = 0;
      this.#periodStart = now;
      this.base = this.#lowestOfPeriod;
      this.#lowestOfPeriod = sample;
    }
    this.#lowestOfPeriod = Math.min(this.#lowestOfPeriod, sample);
    this.base = Math.min(this.base, sample);
    this.latest = sample;
    this.queuedSamples = this.queueDelay(sample) > MAX_QUEUE ? this.queuedSamples + 1 : 0;
  }
}
