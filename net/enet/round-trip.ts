import type { Measured } from "./statistics.ts";
import { BASE_PERIOD, BASE_SAMPLES, MIN_RESEND_MARGIN } from "./tuning.ts";

export interface RoundTrip extends Measured {
  latest: number;
  /** The round trip with no queue on the way: the lowest of this period and the last. */
  base: number;
  nextBase: number;
  baseAt: number;
  baseSamples: number;
  /** How far above `base` a round trip may be with no queue at all. */
  noise: number;
}

/** When an answer is overdue. */
export const resendTimeout = ({ statistics, latest }: RoundTrip): number =>
  Math.max(statistics.roundTripTime, latest) +
  Math.max(MIN_RESEND_MARGIN, 4 * statistics.roundTripTimeVariance);

export function addRoundTrip(state: RoundTrip, sample: number, now: number): void {
  const { statistics } = state;
  if (state.base === Infinity) {
    statistics.roundTripTime = sample;
    statistics.roundTripTimeVariance = sample / 2;
  } else if (sample !== state.latest) {
    // A growing queue hardly moves the step from one sample to the next, as it does the variance.
    // Equal samples are left out: they are mostly commands that shared a datagram.
    state.noise += (3 * Math.abs(sample - state.latest) - state.noise) / 16;
  }
  const error = sample - statistics.roundTripTime;
  statistics.roundTripTimeVariance += (Math.abs(error) - statistics.roundTripTimeVariance) / 8;
  statistics.roundTripTime += error / 8;
  if (++state.baseSamples > BASE_SAMPLES && now - state.baseAt > BASE_PERIOD) {
    state.baseSamples = 0;
    state.baseAt = now;
    state.base = state.nextBase;
    state.nextBase = sample;
  }
  state.nextBase = Math.min(state.nextBase, sample);
  state.base = Math.min(state.base, sample);
  state.latest = sample;
}
