import { BURST_TIME } from "./tuning.ts";

/**
 * Spreads bytes over time. Given when the bytes so far are paid for, returns when these are too.
 * `rate` is in bytes a second, and 0 is no limit.
 */
export const paidAt = (before: number, bytes: number, rate: number, now: number): number =>
  rate ? Math.max(before, now - BURST_TIME) + (bytes * 1000) / rate : -Infinity;
