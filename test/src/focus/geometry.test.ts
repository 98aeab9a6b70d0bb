import fc from "fast-check";
import { expect, test } from "vitest";
import { findNeighbour } from "../../../src/focus/geometry.ts";

const box = (left, top, width = 100, height = 40) => ({
  left,
  top,
  right: left + width,
  bottom: top + height,
});

test("going down, the nearest row wins over a box straight below in a farther one", () => {
  expect(findNeighbour(box(0, 0), [box(0, 100), box(800, 50)], "down")).toBe(1);
});

test("within that row the closest box wins, even if a taller one starts higher", () => {
  expect(findNeighbour(box(0, 0), [box(300, 50, 100, 100), box(0, 80)], "down")).toBe(1);
});

test("going sideways needs vertical overlap", () => {
  expect(findNeighbour(box(0, 0), [box(110, 40)], "right")).toBe(-1);
  expect(findNeighbour(box(0, 0), [box(110, 40), box(600, 20)], "right")).toBe(1);
});

test("a single row has nothing above or below", () => {
  expect(findNeighbour(box(0, 0), [box(110, 0), box(220, -10, 100, 60)], "up")).toBe(-1);
});

test("in any grid, each direction moves one cell and wraps at the edge", () => {
  const size = fc.integer({ min: 2, max: 7 });
  const length = fc.double({ min: 8, max: 300, noNaN: true });
  fc.assert(
    fc.property(
      size,
      size,
      length,
      length,
      fc.nat(30),
      fc.nat(),
      (columns, rows, width, height, gap, pick) => {
        const cell = (x, y) =>
          box(((x + columns) % columns) * (width + gap), ((y + rows) % rows) * (height + gap), width, height);
        const all = Array.from({ length: columns * rows }, (_, i) =>
          cell(i % columns, Math.floor(i / columns)),
        );
        const at = pick % all.length;
        const [x, y] = [at % columns, Math.floor(at / columns)];
        const others = all.toSpliced(at, 1);
        const go = (direction) => others[findNeighbour(all[at], others, direction)];
        expect(["left", "right", "up", "down"].map(go)).toEqual([
          cell(x - 1, y),
          cell(x + 1, y),
          cell(x, y - 1),
          cell(x, y + 1),
        ]);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
