import fc from "fast-check";
import { expect, test } from "vitest";
import { layOutGrid } from "../../../components/widgets/ribbon-grid/grid-layout.ts";
import { itemAround, itemBelow, itemBeside } from "../../../components/widgets/ribbon-grid/grid-moves.ts";

const seeded = { seed: 20, numRuns: 400 };
const between = (min: number, max: number) => fc.integer({ min, max });

const requests = fc.record({
  width: between(0, 4000),
  height: between(0, 2200),
  fontHeight: between(20, 84),
  count: fc.oneof(between(0, 300), fc.constant(100_000)),
  itemWidth: between(1, 600),
  itemHeight: between(1, 600),
  maxRows: between(1, 10),
  hasCaptions: fc.boolean(),
});

test("a grid's cells fit its room, keep to maxRows, and are few enough to draw", () => {
  fc.assert(
    fc.property(requests, (request) => {
      const { rows, columns, cellWidth, cellHeight, scrolls } = layOutGrid(request);
      expect(rows).toBeLessThanOrEqual(request.maxRows);
      expect(columns * cellWidth).toBeLessThanOrEqual(request.width + 0.01);
      expect(rows * cellHeight).toBeLessThanOrEqual(request.height + 0.01);
      expect(rows * (columns + 7)).toBeLessThan(300);
      // Neither are items left out, nor is there a scroll bar with nowhere to go.
      expect(rows * columns < request.count).toBe(scrolls);
    }),
    { ...seeded, numRuns: 3000 },
  );
});

test("every enabled item of a grid can be reached, however the disabled ones lie", () => {
  fc.assert(
    fc.property(
      fc.array(fc.boolean(), { maxLength: 40, size: "max" }),
      between(1, 5),
      fc.boolean(),
      (disabled, length, scrolls) => {
        const items = {
          count: () => disabled.length,
          idAt: String,
          locate: Number,
          isDisabled: (at: number) => disabled[at]!,
        };
        const layout = { rows: length, columns: length, cellWidth: 1, cellHeight: 1, scrolls };
        const enabled = [...disabled.keys()].filter((at) => !disabled[at]);
        for (const start of enabled) {
          const reached = new Set([start]);
          for (const at of reached) {
            for (const step of [1, -1]) {
              reached
                .add(itemBelow(items, layout, at, step))
                .add(itemBeside(items, layout, at, step))
                .delete(-1);
              const around =
                itemBeside(items, layout, at, step) < 0 ? itemAround(items, layout, at, step) : at;
              if (around >= 0) reached.add(around);
            }
          }
          expect([...reached].sort((a, b) => a - b)).toEqual(enabled);
        }
      },
    ),
    seeded,
  );
});
