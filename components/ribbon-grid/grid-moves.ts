import { firstEnabled, type Sequence } from "../list/sequence.ts";
import type { GridLayout } from "./grid-layout.ts";

/** The next enabled item in a line of consecutive items, which are `length` to a line; or -1. */
function alongLine(items: Sequence, index: number, step: number, length: number): number {
  const next = firstEnabled(items, index + step, step);
  return next >= 0 && Math.floor(next / length) === Math.floor(index / length) ? next : -1;
}

/** The item beside this one in the next line. A short last line is reached from anywhere. */
function acrossLines(items: Sequence, index: number, step: number, length: number): number {
  const next = firstEnabled(items, index + step * length, step * length);
  if (next >= 0 || step < 0) return next;
  const last = firstEnabled(items, items.count() - 1, -1);
  return Math.floor(last / length) > Math.floor(index / length) ? last : -1;
}

/** Where a step down (1) or up (-1) leads, or -1 at the edge. */
export const itemBelow = (items: Sequence, layout: GridLayout, index: number, step: number): number =>
  layout.scrolls
    ? alongLine(items, index, step, layout.rows)
    : acrossLines(items, index, step, layout.columns);

/** Where a step on (1) or back (-1) in reading order leads, or -1 at the edge. */
export const itemBeside = (items: Sequence, layout: GridLayout, index: number, step: number): number =>
  layout.scrolls
    ? acrossLines(items, index, step, layout.rows)
    : alongLine(items, index, step, layout.columns);

/** Where a step over the side comes in again: on the next row, or at the other end of one that scrolls. */
export function itemAround(items: Sequence, layout: GridLayout, index: number, step: number): number {
  const last = items.count() - 1;
  const row = layout.scrolls ? index % layout.rows : 0;
  const next = layout.scrolls ? -1 : firstEnabled(items, index + step, step);
  if (next >= 0) return next;
  const stride = layout.scrolls ? layout.rows : 1;
  return firstEnabled(items, step > 0 ? row : last - ((last - row) % stride), step * stride);
}
