import { ROUNDING_NOISE } from "./recording.ts";

/** Frames a second. The three stable rates are whole numbers from 1 to 1,000, or 0 where even 1 is not held. */
export interface FrameRates {
  average: number;
  /** Under 1% of the time is spent in slower frames, and under 0.1% waiting for them. */
  steady: number;
  /** Under 12% and under 2%. */
  mostlyStable: number;
  /** Under 50% and under 10%. */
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
