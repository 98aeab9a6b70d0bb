import type { PeerStatistics } from "./peer.ts";
import { LOSS_PERIOD, LOSS_SAMPLES, MAX_SUSPECTS } from "./tuning.ts";

/**
 * Measures loss without mistaking delay for it. When a later copy of a command is acknowledged, the first
 * is only a suspect: it counts as lost if its own acknowledgement has still not come a while later.
 */
export interface LossMeter {
  lastLossAt: number;
  /** Counts a command as acknowledged; with a `suspect`, not by its first copy. */
  add(now: number, suspect: number | undefined, verdictAt: number): void;
  /** Returns whether `key` was a suspect. */
  delete(key: number): boolean;
}

export function createLossMeter(stats: PeerStatistics): LossMeter {
  const suspects = new Map<number, number>();
  let nextVerdictAt = 0;
  let weight = 1;
  let samples = 0;
  let lost = 0;

  const meter: LossMeter = {
    lastLossAt: -Infinity,
    add(now, suspect, verdictAt) {
      samples++;
      if (suspect !== undefined && suspects.size < MAX_SUSPECTS) suspects.set(suspect, verdictAt);
      if (suspects.size > 0 && now >= nextVerdictAt) {
        for (const [key, dueAt] of suspects) {
          if ((nextVerdictAt = dueAt) > now) break;
          suspects.delete(key);
          lost++;
          meter.lastLossAt = now;
        }
      }
      if (now - stats.packetLossEpoch < LOSS_PERIOD || samples < LOSS_SAMPLES) return;
      const error = Math.min(1, lost / samples) - stats.packetLoss;
      stats.packetLoss += error * weight;
      stats.packetLossVariance += (Math.abs(error) - stats.packetLossVariance) / 4;
      stats.packetLossEpoch = now;
      weight = 0.25;
      samples = lost = 0;
    },
    delete: (key) => suspects.delete(key),
  };
  return meter;
}
