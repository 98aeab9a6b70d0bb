import { appendFileSync } from "node:fs";

export interface Row {
  measure: string;
  /** Our figure and the peer's, with their units. */
  ours: string;
  peer?: string;
  /** The figure that the target speaks of, such as "0.31×". */
  result: string;
  target: string;
  met: boolean;
}

/** Prints one line a target. A miss fails the run only under `--check`, since the machine may simply be busy. */
export function report(...rows: Row[]): void {
  for (const { measure, ours, peer, result, target, met } of rows) {
    const figures = peer === undefined ? ours : `${ours} against ${peer}`;
    console.log(`${met ? "met   " : "MISSED"} ${measure}: ${figures} → ${result} (target: ${target})`);
    // A file rather than the exit code, which a benchmark may set itself or report from a child process.
    const misses = process.env.PADDOCK_BENCH_MISSES;
    if (!met && misses) appendFileSync(misses, `${measure}: ${result} (target: ${target})\n`);
  }
}

export function percentile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);
