import type { KartId } from "../race/karts.ts";
import { kartShape } from "./kart-shapes.ts";
import { fill, INK, pathThrough, stroke } from "./pen.ts";
import type { Vertex } from "./solids.ts";

/** The side of a sprite, in the race's units. */
export const SPRITE_SIZE = 64;
const PIXELS = 256;

const topOf = (vertices: readonly Vertex[]): number => Math.max(...vertices.map(([, y]) => y));

/** 1 for a face that looks straight up, 0 for a wall, and below 0 for an underside. */
function upness([a, b, c]: readonly Vertex[]): number {
  const edge = ([x, y, z]: Vertex): Vertex => [x - a![0], y - a![1], z - a![2]];
  const [u, v] = [edge(b!), edge(c!)];
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  return normal[1]! / Math.hypot(...normal);
}

/** A kart seen from above, turned by `angle` from facing right. */
export function drawKartSprite(kart: KartId, angle = 0): OffscreenCanvas {
  const canvas = new OffscreenCanvas(PIXELS, PIXELS);
  const pen = canvas.getContext("2d")!;
  pen.translate(PIXELS / 2, PIXELS / 2);
  pen.scale(PIXELS / SPRITE_SIZE, PIXELS / SPRITE_SIZE);
  pen.rotate(angle);
  pen.lineJoin = "round";

  const solids = kartShape(kart).sort((a, b) => topOf(a.faces.flat()) - topOf(b.faces.flat()));
  for (const { color, faces } of solids) {
    const shown = faces
      .filter((face) => upness(face) > 0.01)
      .map((face) => ({ face, path: pathThrough(face.map(([x, , y]) => ({ x, y }))) }));
    for (const { path } of shown) stroke(pen, path, INK, 1.1);
    for (const { face, path } of shown) {
      const shade = `color-mix(in srgb, ${color} ${35 + upness(face) * 65}%, black)`;
      fill(pen, path, shade);
      stroke(pen, path, shade, 0.25);
    }
  }
  return canvas;
}
