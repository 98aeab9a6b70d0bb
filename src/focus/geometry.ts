import type { Direction } from "../input/action.ts";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A box seen along a direction: it runs from `start` to `end`, and lies between `low` and `high` across. */
export interface Span {
  start: number;
  end: number;
  low: number;
  high: number;
}

export function seenGoing(direction: Direction, { left, top, right, bottom }: Box): Span {
  if (direction === "down") return { start: top, end: bottom, low: left, high: right };
  if (direction === "up") return { start: -bottom, end: -top, low: left, high: right };
  if (direction === "right") return { start: left, end: right, low: top, high: bottom };
  return { start: -right, end: -left, low: top, high: bottom };
}

/** Boxes may overlap by half of the smaller and still come one after the other. */
const follows = (first: Span, second: Span): boolean =>
  second.start >= first.end - Math.min(first.end - first.start, second.end - second.start) / 2;

const gapAcross = (a: Span, b: Span): number => Math.max(a.low - b.high, b.low - a.high);

/**
 * The index of the box that a move from `from` reaches, or -1. Up and down go to the nearest row, and in it to
 * the nearest box; sideways moves need vertical overlap. At an edge the move wraps.
 * `isEligible` may be slow: it is asked only about boxes that would otherwise win.
 */
export function findNeighbour(
  from: Box,
  boxes: readonly Box[],
  direction: Direction,
  isEligible: (index: number) => boolean = () => true,
): number {
  const origin = seenGoing(direction, from);
  const isVertical = direction === "up" || direction === "down";
  const spans = boxes.map((box) => seenGoing(direction, box));

  function costOf(span: Span): number {
    const offCentre = Math.abs(span.low + span.high - origin.low - origin.high);
    return Math.max(0, gapAcross(origin, span)) * 1000 + span.start + offCentre / 10;
  }

  /** The eligible candidate with the lowest score. The margin lets the earlier of two equals win, whatever the rounding. */
  function lowest(candidates: number[], score: (span: Span) => number): number {
    let best = { index: -1, score: Infinity };
    for (const index of candidates) {
      const own = score(spans[index]!);
      if (own <= best.score - 0.1 && isEligible(index)) best = { index, score: own };
    }
    return best.index;
  }

  function nearest(isCandidate: (span: Span) => boolean): number {
    const candidates = [...spans.keys()].filter(
      (index) => isCandidate(spans[index]!) && (isVertical || gapAcross(origin, spans[index]!) < -1),
    );
    const first = lowest(candidates, (span) => span.start);
    const inRow = candidates.filter(
      (index) => first >= 0 && (index === first || !follows(spans[first]!, spans[index]!)),
    );
    return lowest(inRow, costOf);
  }

  const ahead = nearest((span) => follows(origin, span));
  return ahead >= 0 ? ahead : nearest((span) => follows(span, origin));
}

/** The index of the box whose centre is closest to that of `from`, or -1 if there is none. */
export function findClosest(from: Box, boxes: readonly Box[]): number {
  const distances = boxes.map((box) =>
    Math.hypot(box.left + box.right - from.left - from.right, box.top + box.bottom - from.top - from.bottom),
  );
  return distances.indexOf(Math.min(...distances));
}

export const isInside = ({ left, top, right, bottom }: Box, x: number, y: number): boolean =>
  x >= left && x < right && y >= top && y < bottom;
