import { indicesBetween } from "../collection/range.ts";
import { firstEnabled, type Sequence } from "../collection/sequence.ts";
import type { GridLayout } from "./grid-layout.ts";

/** The next enabled item in a line of consecutive items, which are `length` to a line; or -1. */
function alongLine(items: Sequence, index: number, step: number, length: number): number {
  const next = firstEnabled(items, index + step, step);
  return next >= 0 && Math.floor(next / length) === Math.floor(index / length) ? next : -1;
}

/** The enabled item nearest to a place, in the first line from `line` on that has any; or -1. */
function nearestInLines(items: Sequence, line: number, place: number, step: number, length: number): number {
  const entry = step > 0 ? line * length : Math.min((line + 1) * length, items.count()) - 1;
  const first = firstEnabled(items, entry, step);
  if (first < 0) return -1;
  const start = first - (first % length);
  return indicesBetween(start, Math.min(start + length, items.count()))
    .filter((index) => !items.isDisabled?.(index))
    .reduce((best, index) =>
      Math.abs(index - start - place) < Math.abs(best - start - place) ? index : best,
    );
}

/** Keeping strictly to a row or column would leave items that stand among disabled ones out of reach. */
const acrossLines = (items: Sequence, index: number, step: number, length: number): number =>
  nearestInLines(items, Math.floor(index / length) + step, index % length, step, length);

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

/** Where a sideways step past the edge wraps to: the next row, or the other end of a grid that scrolls. */
export function itemAround(items: Sequence, layout: GridLayout, index: number, step: number): number {
  if (layout.scrolls)
    return nearestInLines(items, step > 0 ? 0 : Infinity, index % layout.rows, step, layout.rows);
  const next = firstEnabled(items, index + step, step);
  return next >= 0 ? next : firstEnabled(items, step > 0 ? 0 : items.count() - 1, step);
}
