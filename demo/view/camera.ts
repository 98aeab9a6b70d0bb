import { moved, turnTo, type Point, type Size } from "../race/geometry.ts";
import type { Racer } from "../race/types.ts";
import { positionOf } from "./world.ts";

interface Shot {
  /** From the race's units to the pixels of a pane. */
  matrix: DOMMatrix;
  centre: Point;
  /** No corner of the pane is farther than this from the centre. */
  reach: number;
}

export type Camera = (racer: Racer, pane: Size, time: number, sinceStep: number) => Shot;

/** Follows a kart from behind, so that left is always left. For players who prefer less motion it never turns. */
export function makeCamera(): Camera {
  const turns = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  let angle: number | undefined;
  let last = 0;

  return (racer, { width, height }, time, sinceStep) => {
    angle ??= racer.travel;
    angle += turnTo(angle, racer.travel) * (1 - Math.exp(-4.5 * Math.max(0, time + sinceStep - last)));
    last = time + sinceStep;
    const zoom = Math.sqrt(width * height) / 840;
    const lookAhead = 0.22 * (turns ? height : Math.min(width, height));
    const centre = moved(positionOf(racer, sinceStep), angle, lookAhead / zoom);
    const matrix = new DOMMatrix()
      .translate(width / 2, height / 2)
      .scale(zoom)
      .rotate(turns ? -90 - (angle * 180) / Math.PI : 0)
      .translate(-centre.x, -centre.y);
    return { matrix, centre, reach: Math.hypot(width, height) / 2 / zoom };
  };
}

/** Cuts the screen into one pane, two halves or four quarters. */
export function splitScreen(screen: Size, players: number): (Point & Size)[] {
  const isWide = screen.width > screen.height;
  const columns = players > 2 || (players === 2 && isWide) ? 2 : 1;
  const rows = Math.ceil(players / columns);
  const [width, height] = [Math.ceil(screen.width / columns), Math.ceil(screen.height / rows)];
  return Array.from({ length: columns * rows }, (_, index) => ({
    x: (index % columns) * width,
    y: Math.floor(index / columns) * height,
    width,
    height,
  }));
}
