import { BURST_TIME } from "./tuning.ts";

/** Spreads bytes over time: a token bucket, kept as the time at which it is out of debt. */
export class Pacer {
  readyAt = -Infinity;

  /** `rate` is in bytes a second, and 0 is no limit. Returns `readyAt`. */
  spend(bytes: number, rate: number, now: number): number {
    return (this.readyAt = rate
      ? Math.max(this.readyAt, now - BURST_TIME) + (bytes * 1000) / rate
      : -Infinity);
  }
}
