export type Point = readonly [x: number, y: number];

/** A closed polygon with the ink on its right. */
export type Contour = Point[];

/** How much of each pixel a character covers, from 0 to 255, row by row. */
export interface Coverage {
  width: number;
  height: number;
  values: Uint8Array;
}

// Under half, so that a thin stroke that straddles two pixels survives.
// No pixel has this value, so no two points of an outline coincide.
const THRESHOLD = 112.5;

function withoutStraightRuns(points: Contour): Contour {
  return points.filter(([x, y], index) => {
    const [[beforeX, beforeY], [afterX, afterY]] = [
      points.at(index - 1)!,
      points[(index + 1) % points.length]!,
    ];
    return Math.abs((x - beforeX) * (afterY - y) - (y - beforeY) * (afterX - x)) > 1e-6;
  });
}

/**
 * A character's outlines in pixels, with y down. Hard pixels are followed exactly. If some are partly
 * covered, the outline passes between the pixels' centres, where the coverage says that the edge was.
 */
export function trace({ width, height, values }: Coverage): Contour[] {
  const isSmoothed = values.some((value) => value > 16 && value < 240);
  const at = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= width || y >= height ? 0 : values[y * width + x]!;
  const isInk = (x: number, y: number): boolean => at(x, y) >= THRESHOLD;
  const topEdgeDone = new Uint8Array(values.length);

  /** Walks along the edges of inked pixels, heading (dx, dy), with the blank side at (dy, -dx). */
  function follow(x: number, y: number): Contour {
    const points: Contour = [];
    let [dx, dy] = [1, 0];
    while (!(dx === 1 && topEdgeDone[y * width + x])) {
      if (dx === 1) topEdgeDone[y * width + x] = 1;
      const outward = isSmoothed ? (at(x, y) - THRESHOLD) / (at(x, y) - at(x + dy, y - dx)) : 0.5;
      const back = isSmoothed ? 0 : 0.5;
      points.push([x + 0.5 + outward * dy - back * dx, y + 0.5 - outward * dx - back * dy]);

      if (isInk(x + dx + dy, y + dy - dx)) [x, y, dx, dy] = [x + dx + dy, y + dy - dx, dy, -dx];
      else if (isInk(x + dx, y + dy)) [x, y] = [x + dx, y + dy];
      else [dx, dy] = [-dy, dx];
    }
    return withoutStraightRuns(points);
  }

  const contours: Contour[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (isInk(x, y) && !isInk(x, y - 1) && !topEdgeDone[y * width + x]) contours.push(follow(x, y));
    }
  }
  return contours.filter(({ length }) => length > 2);
}
