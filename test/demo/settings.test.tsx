import { expect, test } from "vitest";
import { defaultSetup } from "../../demo/race/setup.ts";
import { readSettings } from "../../demo/settings.ts";

const version1 = {
  skin: "sunset",
  language: "de",
  sound: false,
  volume: 3,
  kart: "wisp",
  setup: { track: "frost", difficulty: "expert", laps: 5 },
  records: { meadow: 17.25, neon: 31.5 },
};

test("settings of version 1 open whole", () => {
  expect(readSettings(version1)).toEqual(version1);
});

test("a damaged record costs no other", () => {
  const records = { meadow: 17.25, neon: "fast", dunes: -1, gone: 20 };
  expect(readSettings({ ...version1, records })).toEqual({ ...version1, records: { meadow: 17.25 } });
});

test.each([0, 6, 2.5, "3", NaN, null])("a setup of %s laps becomes the default", (laps) => {
  expect(readSettings({ ...version1, setup: { ...version1.setup, laps } })!.setup).toEqual(defaultSetup);
});

test.each([null, 7, "night"])("%s counts as damaged, so it is not overwritten", (value) => {
  expect(readSettings(value)).toBeUndefined();
});
