import { percentile, report } from "../report.ts";

export type Unit = (value: number) => string;

export const ms: Unit = (time) => `${time.toFixed(1)} ms`;
export const bytes: Unit = (count) => `${count.toFixed(0)} B`;
export const speed: Unit = (rate) =>
  rate > 2e6 ? `${(rate / 1e6).toFixed(1)} MB/s` : `${(rate / 1e3).toFixed(0)} kB/s`;

export const p99 = (times: number[]): number => percentile(times, 0.99);

export function printSpread(label: string, times: number[]): void {
  const spread = [0.5, 0.95, 0.99, 0.999].map((share) => ms(percentile(times, share)));
  console.log(`       ${label}, 50/95/99/99.9%: ${spread.join(", ")}`);
}

/** Reports our figure as a multiple of the peer's. */
export function ratio(
  measure: string,
  unit: Unit,
  ours: number,
  peer: number,
  bound: "most" | "least",
  limit: number,
): void {
  const result = ours / peer;
  report({
    measure,
    ours: unit(ours),
    peer: unit(peer),
    result: `${result.toFixed(2)}×`,
    target: `at ${bound} ${limit}×`,
    met: bound === "most" ? result <= limit : result >= limit,
  });
}
