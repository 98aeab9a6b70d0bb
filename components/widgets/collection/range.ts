/** The index of the first item, and the one after the last. */
export type Range = readonly [first: number, end: number];

export type Side = "before" | "after";

export const isSameRange = (a: Range, b: Range): boolean => a[0] === b[0] && a[1] === b[1];

export const isWithin = (index: number, [first, end]: Range): boolean => index >= first && index < end;

/** Which way an item lies from a range; undefined if it is within, or is -1 for none. */
export function sideOf(index: number, range: Range): Side | undefined {
  if (index < 0 || isWithin(index, range)) return undefined;
  return index < range[0] ? "before" : "after";
}

export const indicesBetween = (first: number, end: number): number[] =>
  Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
