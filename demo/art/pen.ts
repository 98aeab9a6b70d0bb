import type { Point } from "../race/geometry.ts";

export type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** The colour of outlines. */
export const INK = "#11131c";

export const polyline = (points: readonly Point[]): string =>
  `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}`;

export const pathThrough = (points: readonly Point[]): Path2D => new Path2D(`${polyline(points)}Z`);

export function disc(x: number, y: number, radius: number): Path2D {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** Runs `paint` with the origin at a point, turned by an angle. */
export function placed(pen: Pen, { x, y }: Point, angle: number, paint: () => void): void {
  pen.save();
  pen.translate(x, y);
  pen.rotate(angle);
  paint();
  pen.restore();
}

export function fill(pen: Pen, path: Path2D, color: string): void {
  pen.fillStyle = color;
  pen.fill(path);
}

export function stroke(pen: Pen, path: Path2D, color: string, width: number, dashes: number[] = []): void {
  pen.strokeStyle = color;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke(path);
}
