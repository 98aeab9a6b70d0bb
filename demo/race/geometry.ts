export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** The remainder that is never negative. */
export const wrap = (value: number, period: number): number => ((value % period) + period) % period;

/** The shorter turn from one angle to another; positive is to the right. */
export const turnTo = (from: number, to: number): number => wrap(to - from + Math.PI, 2 * Math.PI) - Math.PI;

export const gap = (a: Point, b: Point): number => Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);

export const angleTo = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

export const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

export const moved = (from: Point, angle: number, length: number): Point => ({
  x: from.x + Math.cos(angle) * length,
  y: from.y + Math.sin(angle) * length,
});

/** The middle and size of the smallest box around the points. */
export function boundsOf(points: readonly Point[]): Point & Size {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [width, height] = [Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys)];
  return { x: Math.min(...xs) + width / 2, y: Math.min(...ys) + height / 2, width, height };
}
