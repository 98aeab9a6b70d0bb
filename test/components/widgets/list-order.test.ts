import fc from "fast-check";
import { expect, test } from "vitest";
import { makeRowHeights } from "../../../components/widgets/list/row-heights.ts";
import { orderOf } from "../../../components/widgets/list/sorting.ts";

const seeded = { seed: 20, numRuns: 100 };
const plain = { id: "", title: "", value: (value) => value };
const between = (min: number, max: number) => fc.integer({ min, max });

test.each([false, true])("sorting is stable and leaves the items alone, with descending %s", (descending) => {
  fc.assert(
    fc.property(fc.array(between(0, 50), { maxLength: 600, size: "max" }), (values) => {
      const order = orderOf(Object.freeze(values), plain, descending, "en");
      const sign = descending ? -1 : 1;
      expect(order).toEqual([...values.keys()].sort((a, b) => sign * (values[a]! - values[b]!) || a - b));
    }),
    seeded,
  );
});

test.each([
  [false, [-Infinity, 2, 10, Infinity, "a9", "a10", null, "", NaN]],
  [true, [Infinity, 10, 2, -Infinity, "a10", "a9", null, "", NaN]],
])("numbers come before texts and blanks last, with descending %s", (descending, sorted) => {
  const values = [null, "", "a10", Infinity, 10, NaN, "a9", -Infinity, 2];
  const order = orderOf(values, plain, descending, "sr@latin");
  expect(values.map((_, place) => values[order[place]!])).toEqual(sorted);
});

test.each([
  ["en", ["å", "ch", "h", "Item 9", "item 10", "z"]],
  ["cs", ["å", "h", "ch", "Item 9", "item 10", "z"]],
  ["sv", ["ch", "h", "Item 9", "item 10", "z", "å"]],
])("texts are in the order of the language: %s", (code, sorted) => {
  const texts = ["z", "item 10", "h", "å", "Item 9", "ch"];
  expect(orderOf(texts, plain, false, code).map((index) => texts[index])).toEqual(sorted);
});

test("rows lie end to end whichever of them are taller", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(between(0, 30), between(41, 300))), between(0, 400), (taller, tenths) => {
      const measured = new Map(taller);
      const { offsetOf, positionAt } = makeRowHeights(40, measured);
      const row = Math.floor(tenths / 10);
      expect(offsetOf(row + 1) - offsetOf(row)).toBe(measured.get(row) ?? 40);
      expect(positionAt(offsetOf(tenths / 10))).toBeCloseTo(tenths / 10);
    }),
    seeded,
  );
});
