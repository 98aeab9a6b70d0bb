/** `low` wins if the range is empty. */
export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));

/** Keeps steps of 0.1 from adding up to 0.30000000000000004. */
export const withoutDrift = (value: number): number => Number(value.toFixed(10));
