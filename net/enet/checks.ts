import { MAX_UINT32 } from "./wire.ts";

export function checkInteger(name: string, value: number, min = 0, max = MAX_UINT32): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
}

export function checkBytes(name: string, bytes: Uint8Array): void {
  // Not `instanceof`, which fails for an array from another frame.
  if (bytes?.BYTES_PER_ELEMENT !== 1) throw new TypeError(`${name} must be a Uint8Array`);
}
