import { createMemo, createSignal, type Accessor } from "solid-js";
import { createCell } from "../../../src/reactive/cell.ts";
import { keepMeasuring } from "../collection/keep-measuring.ts";
import type { View } from "../collection/keep-place.ts";
import { isSameRange, type Range } from "../collection/range.ts";
import { clamp } from "../base/numbers.ts";
import { layOutGrid, USUAL_FONT_HEIGHT, type GridLayout, type GridRequest } from "./grid-layout.ts";

type Area = Pick<GridRequest, "width" | "height" | "fontHeight">;

export interface GridViewOptions {
  request(): Omit<GridRequest, keyof Area>;
  /** 1 if later columns lie to the right, and -1 if to the left. */
  onward(): number;
  /** `probe` is ten font heights wide, `area` is the space for items, and `strip` holds those that are drawn. */
  elements(): Record<"area" | "probe" | "strip", HTMLElement>;
}

/** Which columns of a grid are in view. Positions are in columns, so no element is ever as wide as all of them. */
export interface GridView extends View {
  layout: Accessor<GridLayout>;
  lastPosition(): number;
  jumpTo(position: number): void;
  /** Slides to the nearest whole column. */
  glideTo(position: number): void;
}

interface ScrollTarget {
  /** Counted in items, so that the same ones stay in view when the number of rows changes. */
  start: number;
  /** True during a drag; otherwise the view starts at a whole column. */
  isBetweenColumns: boolean;
  /** An item that stays in view through a resize, until the player scrolls. */
  pinned?: number;
}

/** Drawn on each side of the view, and so the farthest that a slide can start from. */
const SPARE_COLUMNS = 3;
const GLIDE: KeyframeAnimationOptions = { duration: 180, easing: "ease-out", composite: "add" };

const isSame = (a: object, b: object): boolean => String(Object.values(a)) === String(Object.values(b));

export function createGridView(options: GridViewOptions): GridView {
  const [area, setArea] = createSignal<Area>({ width: 0, height: 0, fontHeight: USUAL_FONT_HEIGHT });
  // A cell, since a slide needs the position both before and after a move.
  const [target, setTarget] = createCell<ScrollTarget>({ start: 0, isBetweenColumns: false });

  const count = (): number => options.request().count;
  const layout = createMemo(() => layOutGrid({ ...area(), ...options.request() }), { equals: isSame });
  const lastPosition = (): number =>
    layout().scrolls ? Math.max(0, Math.ceil(count() / layout().rows) - layout().columns) : 0;

  function position(): number {
    const { rows, columns } = layout();
    const { start, isBetweenColumns, pinned } = target();
    const wanted = isBetweenColumns ? start / rows : Math.floor(start / rows);
    const column = pinned === undefined ? wanted : Math.floor(pinned / rows);
    return clamp(clamp(wanted, column - columns + 1, column), 0, lastPosition());
  }

  function range(spare: number): Range {
    const { rows, columns, scrolls } = layout();
    if (!scrolls) return [0, count()];
    const first = Math.max(0, Math.floor(position()) - spare);
    return [first * rows, Math.min(count(), (Math.ceil(position()) + columns + spare) * rows)];
  }

  function moveTo(next: number, pinned?: number): void {
    const start = clamp(next, 0, lastPosition()) * layout().rows;
    setTarget({ start, isBetweenColumns: !Number.isInteger(next), pinned });
  }

  function glideTo(next: number, pin?: number): void {
    const before = position();
    moveTo(Math.round(next), pin);
    const lead = clamp(position() - before, -SPARE_COLUMNS, SPARE_COLUMNS) * layout().cellWidth;
    const { strip } = options.elements();
    if (lead === 0 || !strip.animate || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const glide = strip.animate({ translate: [`${lead * options.onward()}px`, "0px"] }, GLIDE);
    // A tooltip follows its item on scroll events.
    glide.onfinish = () => strip.dispatchEvent(new Event("scroll"));
  }

  function measure(): void {
    const { area: element, probe } = options.elements();
    const next = {
      width: element.clientWidth,
      height: element.clientHeight,
      fontHeight: probe.clientWidth / 10,
    };
    if (next.width > 0 && next.fontHeight > 0 && !isSame(next, area())) setArea(next);
  }

  keepMeasuring(
    () => [options.elements().area, options.elements().probe],
    measure,
    () => setArea({ width: 1280, height: 640, fontHeight: USUAL_FONT_HEIGHT }),
  );

  return {
    layout,
    position,
    lastPosition,
    visible: createMemo(() => range(0), { equals: isSameRange }),
    drawn: createMemo(() => range(SPARE_COLUMNS), { equals: isSameRange }),
    jumpTo: (next) => moveTo(next),
    glideTo: (next) => glideTo(next),
    reveal: (index) =>
      layout().cellWidth > 0 ? glideTo(position(), index) : setTarget({ ...target(), pinned: index }),
    follow(from, to, before) {
      const { rows } = layout();
      moveTo(before + Math.floor(to / rows) - Math.floor(from / rows));
    },
  };
}
