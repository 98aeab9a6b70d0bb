const FIRST_ESTIMATE = 500;
/** Covers a receiver that acknowledges once a frame, before the variance has shown it. */
const MIN_MARGIN = 10;
/** The lowest round trip is remembered for one to two of these, so that a new route is noticed. */
const BASE_PERIOD = 5000;
/** A period also lasts this many samples, or a queue that drowns most pings would pass for a new route. */
const BASE_SAMPLES = 64;

/** Estimates of the round trip, in milliseconds. */
export class RoundTrip {
  mean = FIRST_ESTIMATE;
  variance = 0;
  latest = 0;
  /** How much one sample differs from the next. Unlike the variance, a growing queue hardly moves it. */
  #jitter = 0;
  #lowest = Infinity;
  #lowestBefore = Infinity;
  #periodStart = -Infinity;
  #samples = 0;

  /** The round trip with no queue on the way. */
  get base(): number {
    return Math.min(this.#lowest, this.#lowestBefore);
  }

  /** How far above `base` a round trip may be with no queue at all. */
  get noise(): number {
    return 3 * this.#jitter;
  }

  get timeout(): number {
    return Math.max(this.mean, this.latest) + Math.max(MIN_MARGIN, 4 * this.variance);
  }

  add(sample: number, now: number): void {
    if (this.base === Infinity) {
      this.mean = sample;
      this.variance = sample / 2;
    } else if (sample !== this.latest) {
      // Equal samples are left out: they are mostly commands that shared a datagram.
      this.#jitter += (Math.abs(sample - this.latest) - this.#jitter) / 16;
    }
    this.variance += (Math.abs(sample - this.mean) - this.variance) / 8;
    this.mean += (sample - this.mean) / 8;
    this.latest = sample;
    if (++this.#samples > BASE_SAMPLES && now - this.#periodStart > BASE_PERIOD) {
      this.#samples = 0;
      this.#periodStart = now;
      this.#lowestBefore = this.#lowest;
      this.#lowest = sample;
    }
    this.#lowest = Math.min(this.#lowest, sample);
  }
}
