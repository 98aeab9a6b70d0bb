import { List, RibbonGrid } from "solid-paddock";
import { expect, test, vi } from "vitest";
import { showMenu, widget } from "../../support/menu.tsx";
import { touch } from "../../support/touch.ts";

const items = Array.from({ length: 300 }, (_, at) => ({ id: `i${at}`, text: `Item ${at}` }));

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
