import type { KartId } from "../race/karts.ts";
import { kartShape } from "./kart-shapes.ts";
import type { Vertex } from "./solids.ts";

/** The side of a sprite, in the race's units. */
export const SPRITE_SIZE = 64;
const PIXELS = 256;

const topOf = (vertices: readonly Vertex[]): number => Math.max(...vertices.map(([, y]) => y));

/** 1 for a face that looks straight up, 0 for a wall, and below 0 for an underside. */
function upness([a, b, c]: readonly Vertex[]): number {
  const [u, v] = [b!, c!].map((end) => end.map((value, axis) => value - a![axis]!)) as unknown as [
    Vertex,
    Vertex,
  ];
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  return normal[1]! / Math.hypot(...normal);
}

/** A kart seen from above, turned by `angle` from facing right. */
export function drawKartSprite(kart: KartId, angle = 0): OffscreenCanvas {
  const canvas = new OffscreenCanvas(PIXELS, PIXELS);
  const context = canvas.getContext("2d")!;
  context.translate(PIXELS / 2, PIXELS / 2);
  context.scale(PIXELS / SPRITE_SIZE, PIXELS / SPRITE_SIZE);
  context.rotate(angle);
  context.lineJoin = "round";

  const solids = kartShape(kart).sort((a, b) => topOf(a.faces.flat()) - topOf(b.faces.flat()));
  for (const { color, faces } of solids) {
    const shown = faces
      .filter((face) => upness(face) > 0.01)
      .map((face) => ({ face, path: new Path2D(`M${face.map(([x, , z]) => `${x} ${z}`).join("L")}Z`) }));
    context.lineWidth = 1.1;
    context.strokeStyle = "#11131c";
    for (const { path } of shown) context.stroke(path);
    context.lineWidth = 0.25;
    for (const { face, path } of shown) {
      context.fillStyle =
        context.strokeStyle = `color-mix(in srgb, ${color} ${35 + upness(face) * 65}%, black)`;
      context.fill(path);
      context.stroke(path);
    }
  }
  return canvas;
}
