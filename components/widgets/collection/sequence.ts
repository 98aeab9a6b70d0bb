import { clamp } from "../base/numbers.ts";

/** Items by position. They are read only as needed, so a long list opens as fast as a short one. */
export interface Sequence {
  count(): number;
  idAt(index: number): string;
  /** Where an id is, or -1; `near` is where it last was. */
  locate(id: string, near?: number): number;
  isDisabled?(index: number): boolean;
}

/** The index of a match, or -1. The search spreads from where it last was, so of two equal ids the nearer is found. */
export function findNear<Item>(
  items: readonly Item[],
  near: number,
  matches: (item: Item) => boolean,
): number {
  const count = items.length;
  const start = clamp(near, 0, count - 1);
  for (let after = start, before = start - 1; after < count || before >= 0; after++, before--) {
    if (after < count && matches(items[after]!)) return after;
    if (before >= 0 && matches(items[before]!)) return before;
  }
  return -1;
}

/** The first item from `index` on, in steps of `stride`, that is not disabled; or -1. */
export function firstEnabled(items: Sequence, index: number, stride: number): number {
  for (const count = items.count(); index >= 0 && index < count; index += stride) {
    if (!items.isDisabled?.(index)) return index;
  }
  return -1;
}

/** The enabled item at `index`, else the next in the direction of `stride`, else the next the other way; or -1. */
export function nearestEnabled(items: Sequence, index: number, stride = 1): number {
  const start = clamp(index, 0, items.count() - 1);
  const ahead = firstEnabled(items, start, stride);
  return ahead >= 0 ? ahead : firstEnabled(items, start, -stride);
}
