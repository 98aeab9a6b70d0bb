import type { Measured } from "./statistics.ts";
import { LOSS_PERIOD, LOSS_SAMPLES, MAX_SUSPECTS, VERDICT_INTERVAL } from "./tuning.ts";

/**
 * Measures loss without mistaking delay for it. When a later copy of a command is acknowledged, the first
 * is only a suspect: it counts as lost if its own acknowledgement has still not come a while later.
 */
export interface LossMeter extends Measured {
  /** The acknowledgement that each lacks, and the time of its verdict. */
  readonly suspects: Map<number, number>;
  /** When suspects are next looked at, and the last loss. */
  suspectAt: number;
  lostAt: number;
  /** Commands of this period. */
  samples: number;
  lostSamples: number;
}

export function addSuspect({ suspects }: LossMeter, key: number, verdictAt: number): void {
  if (suspects.size < MAX_SUSPECTS) suspects.set(key, verdictAt);
}

/** Counts a command as acknowledged. */
export function meterLoss(state: LossMeter, now: number): void {
  const { statistics } = state;
  if (now >= state.suspectAt) {
    state.suspectAt = now + VERDICT_INTERVAL;
    for (const [key, verdictAt] of state.suspects) {
      if (verdictAt > now) break;
      state.suspects.delete(key);
      state.lostSamples++;
      state.lostAt = now;
    }
  }
  if (++state.samples < LOSS_SAMPLES || now - statistics.packetLossEpoch < LOSS_PERIOD) return;
  const error = Math.min(1, state.lostSamples / state.samples) - statistics.packetLoss;
  // The first loss is taken at its word.
  statistics.packetLoss += statistics.packetLoss ? error / 4 : error;
  statistics.packetLossVariance += (Math.abs(error) - statistics.packetLossVariance) / 4;
  statistics.packetLossEpoch = now;
  state.samples = state.lostSamples = 0;
}
