import { createEffect, createMemo, createSignal } from "solid-js";
import { createCell } from "../../../src/reactive/cell.ts";
import { keepMeasuring } from "../collection/keep-measuring.ts";
import type { View } from "../collection/keep-place.ts";
import { isSameRange, isWithin, type Range } from "../collection/range.ts";
import { clamp } from "../base/numbers.ts";
import { makeRowHeights } from "./row-heights.ts";

export interface VirtualRowsOptions {
  count(): number;
  /** Rows may be taller than usual, and are measured as they are drawn. */
  wraps(): boolean;
  /** `probe` is as high as a usual row; `body` stands for all rows, and `drawn` holds those that are in the DOM. */
  elements(): Record<"scroller" | "probe" | "body" | "drawn", HTMLElement>;
}

export interface VirtualRows extends View {
  bodyHeight(): number;
  drawnTop(): number;
  /** The row about a screenful after or before this one. */
  pageFrom(index: number, direction: number): number;
  scrollBy(pixels: number): void;
  /** Shows more of a row that is taller than the view, down (1) or up (-1). False if no more of it lies that way. */
  scrollWithin(index: number, direction: number): boolean;
  onScroll(): void;
  /** Call after what the drawn rows show has changed. */
  measureRows(): void;
}

interface ScrollTarget {
  /** The row at the top of the view, with a fraction. */
  position: number;
  /** A row that stays in view while the heights around it are measured, until the player scrolls. */
  pinned?: number;
}

/** Browsers limit an element's height to between 11 and 33 million pixels, so a longer list's scroll bar is scaled. */
const LONGEST_BODY = 8_000_000;
const SPARE_ROWS = 8;
const MOST_MEASURED = 2000;

// Unlike the bounding box, this ignores transforms; unlike offsetHeight, it keeps fractions.
const heightOf = (element: Element): number => parseFloat(getComputedStyle(element).height) || 0;

/** The rows of a native scroller that need to be in the DOM. The position is kept in rows, so it survives a resize. */
export function createVirtualRows(options: VirtualRowsOptions): VirtualRows {
  const [usual, setUsual] = createSignal(32);
  const [viewport, setViewport] = createSignal(0);
  const [measured, setMeasured] = createSignal<ReadonlyMap<number, number>>(new Map());
  // A cell, since one move starts from where the one before it ended, within the same flush.
  const [target, setTarget] = createCell<ScrollTarget>({ position: 0 });
  let knownScrollTop = 0;

  const heights = createMemo(() => makeRowHeights(usual(), measured()));
  const total = (): number => heights().offsetOf(options.count());
  const bodyHeight = (): number => Math.min(total(), LONGEST_BODY);
  const travel = (): number => Math.max(0, total() - viewport());
  const scale = (): number => (total() > LONGEST_BODY ? (LONGEST_BODY - viewport()) / travel() : 1);

  function offset(): number {
    const { offsetOf } = heights();
    const { position, pinned: row } = target();
    let top = offsetOf(position);
    if (row !== undefined) top = Math.min(offsetOf(row), Math.max(top, offsetOf(row + 1) - viewport()));
    return clamp(top, 0, travel());
  }

  const position = (): number => heights().positionAt(offset());
  const visible = createMemo<Range>(
    () => [
      Math.floor(heights().positionAt(offset() + 1)),
      Math.min(options.count(), Math.ceil(heights().positionAt(offset() + viewport() - 1))),
    ],
    { equals: isSameRange },
  );
  const drawn = createMemo<Range>(
    () => [Math.max(0, visible()[0] - SPARE_ROWS), Math.min(options.count(), visible()[1] + SPARE_ROWS)],
    { equals: isSameRange },
  );

  const moveTo = (next: number, pinned?: number): void => setTarget({ position: next, pinned });
  const scrollBy = (pixels: number): void => moveTo(heights().positionAt(offset() + pixels));

  function scrollWithin(index: number, direction: number): boolean {
    const [top, bottom] = [heights().offsetOf(index), heights().offsetOf(index + 1)];
    const hidden = direction > 0 ? bottom - offset() - viewport() : offset() - top;
    const isCutOff = viewport() > 0 && bottom - top > viewport() && isWithin(index, visible()) && hidden > 1;
    if (isCutOff) scrollBy(direction * Math.min(hidden, viewport() / 2));
    return isCutOff;
  }

  function onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = options.elements().scroller;
    if (clientHeight === 0 || Math.abs(scrollTop - knownScrollTop) < 0.5) return;
    knownScrollTop = scrollTop;
    const isAtEnd = scrollTop > 0 && scrollTop > scrollHeight - clientHeight - 1;
    moveTo(heights().positionAt(scrollTop / scale()), isAtEnd ? options.count() - 1 : undefined);
  }

  function measureRows(usualHeight = usual()): void {
    if (!options.wraps() && measured().size === 0) return;
    const isKept = options.wraps() && measured().size < MOST_MEASURED;
    const next = new Map(isKept ? measured() : []);
    [...(options.wraps() ? options.elements().drawn.children : [])].forEach((row, at) => {
      const height = heightOf(row);
      if (height > usualHeight + 0.1) next.set(drawn()[0] + at, height);
      else next.delete(drawn()[0] + at);
    });
    const isSame = [...next].every(([index, height]) => measured().get(index) === height);
    if (!isSame || next.size !== measured().size) setMeasured(next);
  }

  function measure(): void {
    const { scroller, probe, body } = options.elements();
    if (scroller.clientHeight === 0) return;
    const usualHeight = heightOf(probe) || usual();
    setUsual(usualHeight);
    setViewport(Math.max(0, scroller.clientHeight - body.offsetTop));
    measureRows(usualHeight);
    // A scroller that was hidden has forgotten its place.
    if (scroller.scrollTop === 0) scrollTo(offset() * scale());
  }

  function scrollTo(top: number): void {
    const { scroller } = options.elements();
    // Writing what is already there would stop a fling.
    if (Math.abs(top - knownScrollTop) < 1 && (top < 1 || scroller.scrollTop > 0)) return;
    scroller.scrollTop = top;
    knownScrollTop = scroller.scrollTop;
  }

  createEffect(() => offset() * scale(), scrollTo);
  keepMeasuring(
    () => [options.elements().scroller, options.elements().probe],
    measure,
    () => setViewport(640),
  );

  return {
    visible,
    drawn,
    bodyHeight,
    drawnTop: () => heights().offsetOf(drawn()[0]) - offset() * (1 - scale()),
    pageFrom(index, direction) {
      const { offsetOf, positionAt } = heights();
      const distance = Math.abs(positionAt(offsetOf(index) + direction * viewport()) - index);
      return index + direction * Math.max(1, Math.floor(distance + 0.01) - 1);
    },
    // Before the first measurement there is no telling how far the view has to go.
    reveal: (index) =>
      moveTo(viewport() > 0 && target().pinned !== undefined ? position() : target().position, index),
    position,
    follow: (from, to, before) => moveTo(before + to - from),
    scrollBy,
    scrollWithin,
    onScroll,
    measureRows,
  };
}
