import { List, RibbonGrid } from "solid-paddock";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { cdp } from "vitest/browser";
import type {} from "@vitest/browser-playwright";
import { showMenu, widget } from "../../support/menu.tsx";

const items = Array.from({ length: 300 }, (_, at) => ({ id: `i${at}`, text: `Item ${at}` }));

beforeEach(async () => void (await cdp().send("Emulation.setTouchEmulationEnabled", { enabled: true })));
afterEach(async () => void (await cdp().send("Emulation.setTouchEmulationEnabled", { enabled: false })));

/** A real finger, put down at a point of the test's frame, moved and lifted. */
async function touch(x: number, y: number, byX = 0, byY = 0) {
  const frame = window.frameElement!.getBoundingClientRect();
  const scale = frame.width / innerWidth;
  const at = (share: number) => [
    { x: frame.left + (x + byX * share) * scale, y: frame.top + (y + byY * share) * scale },
  ];
  await cdp().send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (const share of byX || byY ? [0.2, 0.4, 0.6, 0.8, 1] : []) {
    await cdp().send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(share) });
  }
  await cdp().send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

function tap(id: string) {
  const { left, right, top, bottom } = widget(id).getBoundingClientRect();
  return touch((left + right) / 2, (top + bottom) / 2);
}

const isGone = (id: string) => widget(id) === null;

test.each([
  ["a list", List, 0, -560],
  ["a grid", RibbonGrid, -900, 0],
] as const)("one tap presses an item of %s, and a swipe only scrolls it", async (_, Widget, byX, byY) => {
  const onPress = vi.fn();
  showMenu(() => <Widget items={items} width="100%" height="100%" onPress={(id: string) => onPress(id)} />);
  await tap("i1");
  await expect.poll(() => onPress.mock.calls).toEqual([["i1"]]);
  await touch(1100, 640, byX, byY);
  await expect.poll(() => isGone("i0")).toBe(true);
  expect(onPress).toHaveBeenCalledOnce();
});
