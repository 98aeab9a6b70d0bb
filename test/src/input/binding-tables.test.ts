import fc from "fast-check";
import { expect, test } from "vitest";
import { competes, resolveBindings } from "../../../src/input/binding-tables.ts";

const essential = ["up", "down", "left", "right", "select", "back"];
const keys =
  "ArrowUp ArrowDown ArrowLeft ArrowRight Enter Space NumpadEnter Escape Backspace KeyP KeyO KeyW KeyA KeyS KeyD KeyE KeyQ".split(
    " ",
  );
const padControls = [0, 1, 2, 4, 9, 12, 13, 14, 15]
  .map((index) => `button${index}`)
  .concat("axis0+", "axis1-");
const missing = ["Entr", "MetaLeft", "button40"];

const setOf = (controls: string[]) =>
  fc.dictionary(
    fc.constantFrom(...essential, "menu", "option", "nextTab", "jump", "fire"),
    fc.subarray([...controls, ...missing]),
  );
const table = fc.record(
  { keyboard: setOf(keys), secondKeyboard: setOf(keys), gamepad: setOf(padControls) },
  { requiredKeys: [] },
);
const controlsOf = (all, set, action) => all.find((one) => one.set === set && one.action === action).controls;

test("whatever the game and the player bind, every device can work the menus and pause", () => {
  fc.assert(
    fc.property(table, table, (ofGame, ofPlayer) => {
      const all = resolveBindings([ofGame, ofPlayer]);
      const hasSecondHalf = all.some(({ set, controls }) => set === "secondKeyboard" && controls.length > 0);
      const needs = {
        keyboard: [...essential, "menu"],
        gamepad: [...essential, "menu"],
        secondKeyboard: hasSecondHalf ? essential : [],
      };
      for (const [set, actions] of Object.entries(needs)) {
        for (const action of actions)
          expect(controlsOf(all, set, action).some((control) => !missing.includes(control))).toBe(true);
      }
      const clashes = all.filter((a) =>
        all.some((b) => a !== b && competes(a, b) && a.controls.some((one) => b.controls.includes(one))),
      );
      expect(clashes).toEqual([]);
    }),
    { seed: Number(process.env.SEED ?? 12), numRuns: 300 },
  );
});

test("a game's action takes no control from a menu's", () => {
  const all = resolveBindings([{ gamepad: { jump: ["button0"] }, keyboard: { menu: ["Escape"] } }]);
  expect(controlsOf(all, "gamepad", "select")).toEqual(["button0"]);
  expect(controlsOf(all, "keyboard", "back")).toEqual(["Escape", "Backspace"]);
});

test("a game can do without the second half of the keyboard", () => {
  const all = resolveBindings([
    { secondKeyboard: Object.fromEntries(essential.map((action) => [action, []])) },
  ]);
  expect(all.filter(({ set }) => set === "secondKeyboard").flatMap(({ controls }) => controls)).toEqual([]);
});
