import { ROUNDING_NOISE } from "./recording.ts";

/**
 * Render frames a second. Each of the three stable rates is the highest whole number up to 1,000 that meets two
 * limits, or 0 if none does. A frame is slow if it takes longer than that rate allows, and the excess is waiting.
 */
export interface FrameRates {
  /** The number of frames over their total time. */
  average: number;
  /** Under 1% of the time is spent in slower frames, and under 0.1% waiting for them. */
  steady: number;
  /** Under 12% of the time is spent in slower frames, and under 2% waiting. */
  mostlyStable: number;
  /** Under 50% of the time is spent in slower frames, and under 10% waiting. */
  typical: number;
}

const HIGHEST_RATE = 1000;

export function frameRatesOf(durations: readonly number[]): FrameRates {
  const total = durations.reduce((sum, duration) => sum + duration, 0);
  const rates = { average: 0, steady: 0, mostlyStable: 0, typical: 0 };
  if (total === 0) return rates;
  rates.average = (1000 * durations.length) / total;

  const slowestFirst = durations.toSorted((a, b) => b - a);
  let slowFrames = 0;
  let slowTime = 0;
  for (let rate = 1; rate <= HIGHEST_RATE; rate++) {
    const budget = 1000 / rate;
    // Rounding must not make a frame of exactly 10 ms late for 100 a second.
    while ((slowestFirst[slowFrames] ?? 0) > budget + ROUNDING_NOISE) slowTime += slowestFirst[slowFrames++]!;
    const slow = slowTime / total;
    const waiting = (slowTime - slowFrames * budget) / total;
    if (slow < 0.01 && waiting < 0.001) rates.steady = rate;
    if (slow < 0.12 && waiting < 0.02) rates.mostlyStable = rate;
    if (slow < 0.5 && waiting < 0.1) rates.typical = rate;
  }
  return rates;
}
