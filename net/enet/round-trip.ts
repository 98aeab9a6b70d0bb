import type { PeerStatistics } from "./peer.ts";
import { BASE_PERIOD, BASE_SAMPLES, FIRST_ROUND_TRIP, MIN_RESEND_MARGIN } from "./tuning.ts";

export interface RoundTrip {
  latest: number;
  /** The round trip with no queue on the way. */
  base: number;
  /** How far above `base` a round trip may be with no queue at all. */
  noise: number;
  /** When an answer is overdue. */
  timeout: number;
  add(sample: number, now: number): void;
}

export function createRoundTrip(stats: PeerStatistics): RoundTrip {
  let lowest = Infinity;
  let periodStart = -Infinity;
  let samples = 0;

  const roundTrip: RoundTrip = {
    latest: 0,
    base: Infinity,
    noise: 0,
    timeout: FIRST_ROUND_TRIP,
    add(sample, now) {
      if (lowest === Infinity) {
        stats.roundTripTime = sample;
        stats.roundTripTimeVariance = sample / 2;
      } else if (sample !== roundTrip.latest) {
        // A growing queue hardly moves the step from one sample to the next, as it does the variance.
        // Equal samples are left out: they are mostly commands that shared a datagram.
        roundTrip.noise += (3 * Math.abs(sample - roundTrip.latest) - roundTrip.noise) / 16;
      }
      stats.roundTripTimeVariance +=
        (Math.abs(sample - stats.roundTripTime) - stats.roundTripTimeVariance) / 8;
      stats.roundTripTime += (sample - stats.roundTripTime) / 8;
      if (++samples > BASE_SAMPLES && now - periodStart > BASE_PERIOD) {
        samples = 0;
        periodStart = now;
        roundTrip.base = lowest;
        lowest = sample;
      }
      lowest = Math.min(lowest, sample);
      roundTrip.base = Math.min(roundTrip.base, sample);
      roundTrip.latest = sample;
      roundTrip.timeout =
        Math.max(stats.roundTripTime, sample) + Math.max(MIN_RESEND_MARGIN, 4 * stats.roundTripTimeVariance);
    },
  };
  return roundTrip;
}
