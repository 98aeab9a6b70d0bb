import { VERGE, type Course } from "../race/course.ts";
import { gap, type Point } from "../race/geometry.ts";
import { makeRandom } from "../race/random.ts";
import { fill, pathThrough, placed, polyline, stroke, type Pen } from "./pen.ts";

/** Paints what never moves, as far as `reach` around a point, in the race's units. */
export type TrackPainter = (pen: Pen, centre: Point, reach: number) => void;

type Ornament = Point & { color: string; shadow: Path2D; body: Path2D; top: Path2D };

const MARGIN = 900;
/** Points in a stretch of road: two whole periods of its dashes. */
const STRETCH = 8;
const chevrons = "M-26 -24l18 24l-18 24M-4 -24l18 24l-18 24";

function scatterScenery(course: Course): Ornament[] {
  const { bounds } = course;
  const { scenery, roadWidth } = course.track;
  const random = makeRandom(course.length);
  const spots: (Point & { radius: number })[] = [];
  for (let tries = 0; tries < 900; tries++) {
    const x = bounds.x + (random() - 0.5) * (bounds.width + 2 * MARGIN);
    const y = bounds.y + (random() - 0.5) * (bounds.height + 2 * MARGIN);
    const spot = { x, y, radius: 24 + random() ** 2 * 50 };
    const isOffRoad = course.line.every(
      (point) => gap(point, spot) > roadWidth / 2 + VERGE + 24 + spot.radius,
    );
    if (isOffRoad && spots.every((other) => gap(other, spot) > other.radius + spot.radius)) spots.push(spot);
  }
  return spots.map(({ x, y, radius }) => {
    const turn = scenery.sides === 4 ? Math.PI / 4 : random() * 7;
    const angles = Array.from({ length: scenery.sides }, (_, i) => turn + (2 * Math.PI * i) / scenery.sides);
    const polygon = (shift: number, size: number): Path2D =>
      pathThrough(
        angles.map((a) => ({ x: x + shift + Math.cos(a) * size, y: y + shift + Math.sin(a) * size })),
      );
    const color = scenery.colors[Math.floor(random() ** 1.5 * scenery.colors.length)]!;
    return {
      x,
      y,
      color,
      shadow: polygon(10, radius),
      body: polygon(0, radius),
      top: polygon(-5, radius * 0.6),
    };
  });
}

/** Short pieces of the road's middle, so that only those in view are painted. They overlap, to leave no crack. */
function cutIntoStretches({ line }: Course): { middle: Point; path: Path2D }[] {
  const closed = [...line, ...line.slice(0, 2)];
  return Array.from({ length: Math.ceil(line.length / STRETCH) }, (_, index) => {
    const points = closed.slice(index * STRETCH, (index + 1) * STRETCH + 2);
    return { middle: points[points.length >> 1]!, path: new Path2D(polyline(points)) };
  });
}

function paintStartLine(pen: Pen, roadWidth: number): void {
  const side = roadWidth / 12;
  for (let square = 0; square < 36; square++) {
    const [row, column] = [square % 3, Math.floor(square / 3)];
    pen.fillStyle = (row + column) % 2 ? "#16181f" : "#fff";
    pen.fillRect(row * side, (column - 6) * side, side, side);
  }
}

function paintPad(pen: Pen): void {
  pen.fillStyle = "#ff8a1e";
  pen.beginPath();
  pen.roundRect(-40, -34, 68, 68, 10);
  pen.fill();
  stroke(pen, new Path2D(chevrons), "#fff3b0", 9);
}

export function makeTrackPainter(course: Course): TrackPainter {
  const { colors, roadWidth } = course.track;
  const stretches = cutIntoStretches(course);
  const scenery = scatterScenery(course);

  return (pen, centre, reach) => {
    pen.lineJoin = "round";
    pen.fillStyle = colors.ground;
    pen.fillRect(centre.x - reach, centre.y - reach, 2 * reach, 2 * reach);
    for (const ornament of scenery) {
      if (gap(ornament, centre) > reach + 90) continue;
      fill(pen, ornament.shadow, "#00000030");
      fill(pen, ornament.body, ornament.color);
      fill(pen, ornament.top, "#ffffff22");
    }
    const road = new Path2D();
    for (const { middle, path } of stretches)
      if (gap(middle, centre) < reach + 2 * roadWidth) road.addPath(path);
    stroke(pen, road, colors.barrier, roadWidth + 2 * VERGE + 22);
    stroke(pen, road, colors.verge, roadWidth + 2 * VERGE);
    stroke(pen, road, "#f6f6f2", roadWidth + 22);
    stroke(pen, road, colors.kerb, roadWidth + 22, [40, 40]);
    stroke(pen, road, colors.road, roadWidth);
    stroke(pen, road, "#ffffff50", 4, [35, 45]);
    placed(pen, course.at(0), course.at(0).angle, () => paintStartLine(pen, roadWidth));
    for (const pad of course.pads) placed(pen, pad, pad.angle, () => paintPad(pen));
  };
}
