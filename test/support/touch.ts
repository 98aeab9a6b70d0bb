import { afterEach, beforeEach } from "vitest";
import { cdp } from "vitest/browser";
import type {} from "@vitest/browser-playwright";

beforeEach(async () => void (await cdp().send("Emulation.setTouchEmulationEnabled", { enabled: true })));
afterEach(async () => void (await cdp().send("Emulation.setTouchEmulationEnabled", { enabled: false })));

/** A real finger, put down at a point of the test's frame, moved and lifted. */
export async function touch(x: number, y: number, byX = 0, byY = 0) {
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
