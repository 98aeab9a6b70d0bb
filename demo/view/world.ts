import type { Art } from "../art/art.ts";
import { SPRITE_SIZE } from "../art/kart-sprite.ts";
import { disc, fill, placed, stroke, type Pen } from "../art/pen.ts";
import { makeTrackPainter } from "../art/track-painter.ts";
import { driftLevel, STEP } from "../race/driving.ts";
import { moved, type Point } from "../race/geometry.ts";
import { SPIN_SECONDS } from "../race/items.ts";
import type { Race, Racer } from "../race/types.ts";

const MAX_SKIDS = 500;
const sparkColors = ["#ffffff90", "#45d4ff", "#ff9d2e"];

export interface World {
  /** Lays rubber behind the karts that slide. */
  step(): void;
  paint(pen: Pen, centre: Point, reach: number, sinceStep: number): void;
}

/** Where a kart is between two steps, so that it moves smoothly at any frame rate. */
export const positionOf = (racer: Racer, sinceStep: number): Point =>
  moved(racer, racer.travel, racer.speed * sinceStep);

function paintKart(pen: Pen, racer: Racer, sprite: CanvasImageSource, time: number): void {
  const flicker = Math.sin(time * 60);
  if (racer.boost > 0) {
    fill(pen, new Path2D(`M-18 -10L${-58 - flicker * 8} 0L-18 10Z`), "#ff7a1e");
    fill(pen, new Path2D(`M-18 -6L${-42 + flicker * 5} 0L-18 6Z`), "#fff3b0");
  }
  for (const side of racer.drift ? [-1, 1] : []) {
    for (const puff of [0, 1, 2]) {
      const spark = disc(-22 - puff * 9, side * 13 + flicker * puff * 2 * side, 6 - puff * 1.5);
      fill(pen, spark, sparkColors[driftLevel(racer)]!);
    }
  }
  fill(pen, new Path2D("M-19 -16H15q11 4 11 16t-11 16H-19q-9 -16 0 -32Z"), "#00000030");
  pen.drawImage(sprite, -SPRITE_SIZE / 2, -SPRITE_SIZE / 2, SPRITE_SIZE, SPRITE_SIZE);
  if (racer.shield > 0) {
    fill(pen, disc(0, 0, 34), "#45d4ff38");
    stroke(pen, disc(0, 0, 34), "#c9f3ff", 2);
  }
}

export function makeWorld(race: Race, art: Art): World {
  const paintTrack = makeTrackPainter(race.course);
  let skids: (readonly [Point, Point])[] = [];

  const paintItem = (pen: Pen, item: keyof Art["items"], spot: Point, angle: number, size: number): void =>
    placed(pen, spot, angle, () => pen.drawImage(art.items[item], -size / 2, -size / 2, size, size));

  return {
    step() {
      for (const racer of race.racers.filter(({ drift, spin }) => drift || spin)) {
        for (const side of [-2.35, 2.35]) {
          const tyre = moved(racer, racer.heading + side, 18);
          skids.push([tyre, moved(tyre, racer.travel, -racer.speed * STEP)]);
        }
      }
      skids = skids.slice(-MAX_SKIDS);
    },
    paint(pen, centre, reach, sinceStep) {
      paintTrack(pen, centre, reach);
      const rubber = new Path2D();
      for (const [from, to] of skids) {
        rubber.moveTo(from.x, from.y);
        rubber.lineTo(to.x, to.y);
      }
      stroke(pen, rubber, "#00000038", 5);
      for (const box of race.boxes) {
        const growth = Math.min(1, Math.abs(race.time - box.backAt) * 5);
        if (box.backAt <= Math.max(0, race.time)) paintItem(pen, "box", box, race.time * 1.5, 40 * growth);
      }
      for (const { kind, distance, offset } of race.hazards) {
        const spot = race.course.at(distance, offset);
        paintItem(pen, kind, spot, spot.angle, 46);
      }
      for (const racer of race.racers) {
        const twirl = (racer.spin / SPIN_SECONDS) ** 2 * 4 * Math.PI;
        const paint = (): void => paintKart(pen, racer, art.karts[racer.kart].sprite, race.time);
        placed(pen, positionOf(racer, sinceStep), racer.heading + twirl, paint);
      }
    },
  };
}
