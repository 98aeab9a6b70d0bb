import axe from "axe-core";
import { createSignal, flush } from "solid-js";
import { defaultSkin, highContrastSkin, lightSkin, Paddock, screenFontSize, type Skin } from "solid-paddock";
import { render } from "@solidjs/testing-library";
import { describe, expect, test } from "vitest";
import { SkinSampler } from "../../../stories/skin-sampler.tsx";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const root = () => document.querySelector<HTMLElement>(".paddock")!;
const variable = (name: string) => getComputedStyle(root()).getPropertyValue(`--pd-${name}`);

const { Color, getContrast } = (axe as unknown as { commons: { color } }).commons.color;
const contrast = (...colours: string[]) => getContrast(...colours.map((hex) => new Color().parseString(hex)));
/** A gradient's colours all count. */
const coloursOf = (name: string) => variable(name).match(/#[\da-f]{3,8}/gi)!;

describe.each([
  [defaultSkin, 4.5, "color-contrast"],
  [lightSkin, 4.5, "color-contrast"],
  [highContrastSkin, 7, "color-contrast-enhanced"],
])("the $name skin", (skin, least, rule) => {
  const players = Array.from({ length: 8 }, (_, player) => `player-${player}`);
  const weak = (inks: string[], grounds: string[], ratio: number) =>
    inks.flatMap((ink) =>
      grounds
        .filter((ground) => coloursOf(ground).some((colour) => contrast(variable(ink), colour) < ratio))
        .map((ground) => `${ink} on ${ground}`),
    );

  test(`has text at ${least}:1 on every ground, and focus rings at 3:1`, () => {
    showMenu(SkinSampler, { skin });
    const grounds = ["background", "surface", "dialog", "field", "control"];
    expect([
      ...weak(["text", "text-muted", "text-bright"], [...grounds, "control-focus", "selected"], least),
      ...weak(["danger", "success"], grounds, least),
      ...weak(["on-accent"], ["accent"], least),
      ...weak(["on-player"], players, least),
      ...weak([...players, "accent"], grounds, 3),
    ]).toEqual([]);
  });

  test("passes axe's contrast rule on a screen and a dialog", async () => {
    showMenu(SkinSampler, { skin });
    for (const keys of [[], ["Enter"]]) {
      if (keys.length > 0) await press(...keys);
      await Promise.all(document.getAnimations().map(({ finished }) => finished));
      const { violations, passes } = await axe.run(root(), { runOnly: [rule] });
      expect(violations.flatMap(({ nodes }) => nodes.map(({ html }) => html))).toEqual([]);
      expect(passes).not.toEqual([]);
    }
  });
});

test.each([lightSkin, highContrastSkin])("the $name skin replaces every colour of the default", (skin) => {
  showMenu(SkinSampler);
  const colours = [...root().computedStyleMap().keys()].filter(
    (name) => name.startsWith("--pd-") && variable(name.slice("--pd-".length)).includes("#"),
  );
  expect(colours.length).toBeGreaterThan(20);
  expect(Object.keys(skin.variables!)).toEqual(expect.arrayContaining(colours));
});

test("switching skins keeps the screen's state, falls back to bases and leaves nothing behind", async () => {
  const [skin, setSkin] = createSignal<Skin>();
  render(() => <Paddock skin={skin()} start={SkinSampler} />);
  flush();
  const before = [variable("text"), variable("accent"), variable("radius")];
  widget("reverse").click();
  await press("ArrowUp");
  const focus = focusOf();

  setSkin({ name: "red", base: lightSkin, variables: { "--pd-accent": "#f00" }, class: "red" });
  flush();
  expect([variable("text"), variable("accent"), variable("radius")]).toEqual(["#141c30", "#f00", before[2]]);
  expect(root()).toHaveClass("red");
  expect(widget("reverse")).toHaveAttribute("aria-checked", "true");
  expect(focusOf()).toBe(focus);

  setSkin(undefined);
  flush();
  expect([variable("text"), variable("accent"), variable("radius")]).toEqual(before);
  expect(root()).not.toHaveClass("red");
});

test.each([
  [1280, 720],
  [3840, 2160],
  [1024, 768],
  [390, 844],
])("screenFontSize is the size of a menu's text at %i × %i", (width, height) => {
  showMenu(SkinSampler, { style: { width: `${width}px`, height: `${height}px` } });
  expect(parseFloat(getComputedStyle(root()).fontSize)).toBeCloseTo(screenFontSize(width, height), 1);
});
