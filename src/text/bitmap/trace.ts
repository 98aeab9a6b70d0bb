/** In pixels, with y down. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** How much of each pixel a character covers, from 0 to 255, row by row. */
export interface Coverage {
  width: number;
  height: number;
  values: Uint8Array;
}

function interpolate({ width, height, values }: Coverage, x: number, y: number): number {
  const at = (column: number, row: number): number =>
    column < 0 || row < 0 || column >= width || row >= height ? 0 : values[row * width + column]!;
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const [across, down] = [x - column, y - row];
  const upper = at(column, row) * (1 - across) + at(column + 1, row) * across;
  const lower = at(column, row + 1) * (1 - across) + at(column + 1, row + 1) * across;
  return upper * (1 - down) + lower * down;
}

/**
 * Boxes that together make a character's shape. With one step to a pixel they are its pixels exactly;
 * with more they follow a smoothed edge between the pixels.
 */
export function trace(coverage: Coverage, steps: number): Box[] {
  // Smoothing dims a stroke that is one pixel wide, so it gets a lower threshold.
  const threshold = steps === 1 ? 128 : 104;
  const isInk = (column: number, row: number): boolean =>
    interpolate(coverage, (column + 0.5) / steps - 0.5, (row + 0.5) / steps - 0.5) >= threshold;
  const columns = coverage.width * steps;
  const boxes: Box[] = [];
  const lastStartingAt = new Map<number, Box>();
  for (let row = 0; row < coverage.height * steps; row++) {
    for (let column = 0; column < columns; column++) {
      if (!isInk(column, row)) continue;
      const left = column / steps;
      while (column < columns && isInk(column, row)) column++;
      const box = { left, right: column / steps, top: row / steps, bottom: (row + 1) / steps };
      const above = lastStartingAt.get(left);
      if (above?.right === box.right && above.bottom === box.top) above.bottom = box.bottom;
      else {
        boxes.push(box);
        lastStartingAt.set(left, box);
      }
    }
  }
  return boxes;
}
