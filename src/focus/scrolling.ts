import type { Direction } from "../input/action.ts";
import { seenGoing, type Span } from "./geometry.ts";

/** Overflow of this many pixels or fewer is rounding, or the tail of a letter. */
const SLACK = 3;

const isVertical = (direction: Direction): boolean => direction === "up" || direction === "down";

export const spanOf = (element: Element, direction: Direction): Span =>
  seenGoing(direction, element.getBoundingClientRect());

export function overflows(element: Element, direction: Direction): boolean {
  const [hidden, overflow] = isVertical(direction)
    ? ([element.scrollHeight - element.clientHeight, "overflowY"] as const)
    : ([element.scrollWidth - element.clientWidth, "overflowX"] as const);
  return hidden > SLACK && /auto|scroll/.test(getComputedStyle(element)[overflow]);
}

export const scrolls = (element: Element): boolean =>
  overflows(element, "down") || overflows(element, "right");

/** Whether there is more to see in a direction. */
export function canScroll(box: Element, direction: Direction): boolean {
  if (!overflows(box, direction)) return false;
  const range = isVertical(direction)
    ? box.scrollHeight - box.clientHeight
    : box.scrollWidth - box.clientWidth;
  const position = isVertical(direction) ? box.scrollTop : box.scrollLeft;
  // Right to left, positions run from 0 down.
  const startsAtEnd = !isVertical(direction) && getComputedStyle(box).direction === "rtl";
  const passed = position < 0 || startsAtEnd ? range + position : position;
  return (direction === "up" || direction === "left" ? passed : range - passed) > SLACK;
}

/** Scrolls by a share of the box's own size, which holds however the page is scaled. */
export function scrollBy(box: Element, direction: Direction, share: number): void {
  const [side, size, whole] = isVertical(direction)
    ? ["top", box.clientHeight, box.scrollHeight]
    : ["left", box.clientWidth, box.scrollWidth];
  const sign = direction === "up" || direction === "left" ? -1 : 1;
  box.scrollBy({ [side]: sign * Math.min(share * size, whole), behavior: "instant" });
}

/** The scrolling boxes from an element up to its layer, the innermost first. */
export function boxesAround(element: Element | null | undefined): HTMLElement[] {
  if (!(element instanceof HTMLElement) || element.matches(".pd-layer")) return [];
  return [...(scrolls(element) ? [element] : []), ...boxesAround(element.parentElement)];
}

/** The scrolling boxes inside an element. Widgets and fields scroll their own insides, so those are left out. */
export function boxesWithin(parent: Element, found: HTMLElement[] = []): HTMLElement[] {
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
    if (child.hasAttribute("data-focusable") || !(child instanceof HTMLElement)) continue;
    if (scrolls(child) && !child.matches("textarea,select")) found.push(child);
    boxesWithin(child, found);
  }
  return found;
}

/** How far an element sticks out of a box in a direction, as a share of the box's size. */
export function overhang(element: Element, box: Element, direction: Direction): number {
  const view = spanOf(box, direction);
  return (spanOf(element, direction).end - view.end) / (view.end - view.start);
}

/** Scrolls a widget into view within its layer. Unlike `scrollIntoView`, it leaves the page where it is. */
export function reveal(widget: Element | undefined): void {
  for (const box of boxesAround(widget?.parentElement)) {
    for (const [forward, backward] of [
      ["down", "up"],
      ["right", "left"],
    ] as const) {
      const [ahead, behind] = [overhang(widget!, box, forward), overhang(widget!, box, backward)];
      // A little further, so that the focus marker shows too.
      if (ahead > 0 && behind < 0) scrollBy(box, forward, Math.min(ahead + 0.03, -behind));
      if (behind > 0 && ahead < 0) scrollBy(box, backward, Math.min(behind + 0.03, -ahead));
    }
  }
}
