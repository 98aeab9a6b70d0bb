import fc from "fast-check";
import { expect, test } from "vitest";
import { makeLazyOrder } from "../../../components/widgets/list/lazy-order.ts";
import { makeRowHeights } from "../../../components/widgets/list/row-heights.ts";
import { orderOf } from "../../../components/widgets/list/sorting.ts";
import { makeTextOrder } from "../../../components/widgets/list/text-order.ts";

const seeded = { seed: 20, numRuns: 100 };
const between = (min: number, max: number) => fc.integer({ min, max });

test("a lazy order is a stable sort, whichever places are asked for first", () => {
  const lists = fc.array(between(0, 50), { minLength: 1, maxLength: 600, size: "max" });
  fc.assert(
    fc.property(lists, fc.array(fc.nat()), (values, asked) => {
      const compare = (a: number, b: number) => values[a]! - values[b]!;
      const sorted = [...values.keys()].sort(compare);
      const order = makeLazyOrder(values.length, compare);
      for (const at of asked.map((number) => number % values.length)) {
        expect(order.placeOf(at)).toBe(sorted.indexOf(at));
        expect(order.at(at)).toBe(sorted[at]);
      }
      expect(sorted.map((_, place) => order.at(place))).toEqual(sorted);
    }),
    seeded,
  );
});

test("a long order is the same sort on both sides of its head", () => {
  const compare = (a: number, b: number) => ((a * 7919) % 1009) - ((b * 7919) % 1009);
  const sorted = Array.from({ length: 20_000 }, (_, at) => at).sort(compare);
  const order = makeLazyOrder(sorted.length, compare);
  const places = Array.from({ length: 200 }, (_, at) => at * 100);
  expect(places.map((place) => order.placeOf(sorted[place]!))).toEqual(places);
  expect(sorted.map((_, place) => order.at(place))).toEqual(sorted);
});

test("the first screenful of 100,000 costs a few comparisons an item", () => {
  let comparisons = 0;
  const order = makeLazyOrder(
    100_000,
    (a, b) => (comparisons++, ((a * 7919) % 10007) - ((b * 7919) % 10007)),
  );
  for (let place = 0; place < 30; place++) order.at(place);
  expect(comparisons).toBeLessThan(400_000);
});

test.each([
  [false, [-Infinity, 2, 10, Infinity, "a9", "a10", null, "", NaN]],
  [true, [Infinity, 10, 2, -Infinity, "a10", "a9", null, "", NaN]],
])("numbers come before texts and blanks last, with descending %s", (descending, sorted) => {
  const values = [null, "", "a10", Infinity, 10, NaN, "a9", -Infinity, 2];
  const order = orderOf(values, { id: "", title: "", value: (value) => value }, descending, "sr@latin");
  expect(values.map((_, place) => values[order.at(place)])).toEqual(sorted);
});

test("many texts are ordered exactly as the collator orders them, in every language", () => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const codes = Intl.Collator.supportedLocalesOf(letters.flatMap((a) => letters.map((b) => a + b)));
  const pieces = [
    ..."aAcChHdDzZiIlLjyvws00199 -_'.$~",
    ..."åäßž\u030a\u0301\u00ad\0\t٣２я語",
    ...["ch", "aa", "dz", "dZ", "ll", "ng", "K'", "k", "007", "9".repeat(260)],
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 3 });
  const pairs = fc
    .sample(fc.tuple(text, text, text), { seed: 20, numRuns: 4000 })
    .map(([start, a, b]) => [start + a, start + b] as const);
  expect(codes).toEqual(expect.arrayContaining(["en", "cs", "da", "sv", "th", "tr"]));
  for (const code of codes) {
    const [ours, { compare }] = [makeTextOrder(code, 100_000), new Intl.Collator(code, { numeric: true })];
    expect([code, pairs.filter(([a, b]) => Math.sign(ours(a, b)) !== compare(a, b))]).toEqual([code, []]);
  }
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
