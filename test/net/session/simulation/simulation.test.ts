import { expect, test } from "vitest";
import { simulate } from "./upheaval.ts";

/** Each of these showed a fault that fewer than one seed in a thousand does. */
const RARE_SEEDS = [
  260, 4614, 5044, 6998, 12_945, 109_658, 110_981, 123_928, 211_102, 215_830, 218_006, 301_823, 302_477,
  303_206, 321_154, 5_005_509, 7_000_080,
];

// simulation.e2e.ts runs a few hundred more.
test.for([1, 2, 3, 4, 5, 6, ...RARE_SEEDS])("a lobby comes through the upheaval of seed %i", async (seed) => {
  expect((await simulate(seed)).faults).toEqual([]);
});

test("a seed gives the same run each time", async () => {
  expect((await simulate(11)).story).toEqual((await simulate(11)).story);
});
