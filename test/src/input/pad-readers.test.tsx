import { expect, test } from "vitest";
import { readControls } from "../../../src/input/pad-controls.ts";
import { createPadLayouts } from "../../../src/input/pad-layouts.ts";
import { makeSpringBackFilter } from "../../../src/input/spring-back.ts";
import { makeUnmappedReader } from "../../../src/input/unmapped-pad.ts";

/** What is down after each poll of an unmapped pad's first axis. */
function poll(values: number[], interval = 16) {
  const read = makeUnmappedReader({ buttons: [], axes: [values[0]] });
  const dropSpringBack = makeSpringBackFilter();
  let down = new Set<string>();
  return values.map((value, index) => {
    const state = read({ buttons: [], axes: [value] }, index * interval);
    down = readControls(state, down);
    dropSpringBack(down, state, index * interval);
    return [...down].join("+");
  });
}
const times = (count: number, value: number) => Array(count).fill(value);

test.each([-1, 1, 0.7])("an axis that rests at %f holds nothing there, before or after a push", (rest) => {
  const down = poll([rest, rest, 0, -rest, 0, ...times(8, rest)]);
  expect(down.filter(Boolean)).toEqual([rest > 0 ? "axis0-" : "axis0+"]);
});

test("a stick that was held when it was first seen works both ways once it has come to rest", () => {
  expect(poll([-1, -1, ...times(20, 0), -1]).at(-1)).toBe("axis0-");
});

test("a pedal that was held half way for a while does not hold its rest for ever", () => {
  expect(poll([-1, ...times(20, 0), ...times(80, -1)]).at(-1)).toBe("");
});

test("a hat reads as the D-pad in all eight places, and as nothing at rest or at 0", () => {
  const places = [9, -7, -5, -3, -1, 1, 3, 5, 7, 0, 23].map((sevenths) => sevenths / 7);
  expect(poll(places).map((down) => down.replaceAll("button", ""))).toEqual([
    "",
    "12",
    "12+15",
    "15",
    "13+15",
    "13",
    "13+14",
    "14",
    "12+14",
    "",
    "",
  ]);
});

test.each([4, 16, 100])("a stick's swing past its centre presses nothing, at %i ms a frame", (interval) => {
  expect(poll([0, 1, -0.65, 0, 0], interval).filter(Boolean)).toEqual(["axis0+"]);
  expect(poll([0, -1, 0.1, 0.8, 0], interval).filter(Boolean)).toEqual(["axis0-"]);
});

test("a stick that is turned round on purpose presses: at once if all the way, or else shortly", () => {
  expect(poll([0, 1, -1]).at(-1)).toBe("axis0-");
  expect(poll([0, 1, ...times(6, -0.65)]).at(-1)).toBe("axis0-");
});

test("layouts of format 1 open whole, and a damaged one is not overwritten", () => {
  const layout = {
    button0: { button: 2 },
    button12: { hat: 9, direction: 0 },
    "axis0+": { axis: 3, rest: 0, full: -1 },
  };
  const open = (stored: Map<string, string>) =>
    createPadLayouts({
      getItem: (key) => stored.get(key) ?? null,
      setItem: (key, text) => stored.set(key, text),
    });
  const layouts = open(
    new Map([["paddock.gamepads", JSON.stringify({ version: 1, value: { Wheel: layout } })]]),
  );
  expect([layouts.of("Wheel"), layouts.of("constructor")]).toEqual([layout, undefined]);

  const damaged = '{"version":1,"value":{"Wheel":{"button0":{"axis":1}}}}';
  const stored = new Map([["paddock.gamepads", damaged]]);
  open(stored).save("Stick", layout);
  expect([stored.get("paddock.gamepads"), open(stored).of("Stick")]).toEqual([damaged, layout]);
});
