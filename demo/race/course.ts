import { angleTo, between, boundsOf, gap, moved, wrap, type Point, type Size } from "./geometry.ts";
import type { Track } from "./tracks.ts";

/** The width of the slow ground between the road and each barrier. */
export const VERGE = 55;
const SPACING = 20;

export interface Spot extends Point {
  /** The way the road runs here. */
  angle: number;
}

/** A track, measured. A place on it is a distance from the start line and an offset to the right of the middle. */
export interface Course {
  track: Track;
  length: number;
  /** The middle of the road, evenly spaced. */
  line: readonly Point[];
  bounds: Point & Size;
  pads: readonly Spot[];
  at(distance: number, offset?: number): Spot;
  /** Looks only around `near`, so that laps keep counting and a crossing is no short cut. */
  locate(point: Point, near: number): { distance: number; offset: number };
}

const nth = (loop: readonly Point[], index: number): Point => loop[wrap(index, loop.length)]!;

const cutCorners = (loop: readonly Point[]): Point[] =>
  loop.flatMap((point, i) => [0.25, 0.75].map((share) => between(point, nth(loop, i + 1), share)));

function spaceEvenly(loop: readonly Point[]): Point[] {
  const sides = loop.map((point, i) => gap(point, nth(loop, i + 1)));
  const total = sides.reduce((sum, side) => sum + side);
  const count = Math.round(total / SPACING);
  let side = 0;
  let passed = 0;
  return Array.from({ length: count }, (_, i) => {
    const distance = (i * total) / count;
    while (passed + sides[side]! < distance) passed += sides[side++]!;
    return between(nth(loop, side), nth(loop, side + 1), (distance - passed) / sides[side]!);
  });
}

export function makeCourse(track: Track): Course {
  let loop = track.corners.flatMap((x, i, all) => (i % 2 ? [] : { x: x * 100, y: all[i + 1]! * 100 }));
  for (let pass = 0; pass < 5; pass++) loop = cutCorners(loop);
  const line = spaceEvenly(loop);
  const length = line.length * SPACING;

  function at(distance: number, offset = 0): Spot {
    const index = Math.floor(distance / SPACING);
    const [from, to] = [nth(line, index), nth(line, index + 1)];
    const angle = angleTo(from, to);
    return { ...moved(between(from, to, distance / SPACING - index), angle + Math.PI / 2, offset), angle };
  }

  function locate(point: Point, near: number): { distance: number; offset: number } {
    let index = Math.round(near / SPACING);
    const gapTo = (other: number): number => gap(point, nth(line, other));
    while (gapTo(index + 1) < gapTo(index)) index++;
    while (gapTo(index - 1) < gapTo(index)) index--;
    const middle = at(index * SPACING);
    const bearing = angleTo(middle, point) - middle.angle;
    return {
      distance: index * SPACING + Math.cos(bearing) * gapTo(index),
      offset: Math.sin(bearing) * gapTo(index),
    };
  }

  const pads = track.pads.map(([share, lane]) => at(share * length, (lane * track.roadWidth) / 2));
  return { track, length, line, bounds: boundsOf(line), pads, at, locate };
}
