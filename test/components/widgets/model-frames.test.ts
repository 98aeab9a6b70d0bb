import { afterEach, expect, test, vi } from "vitest";
import { startRenderLoop } from "../../../components/widgets/model-view/render-loop.ts";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** Runs 600 frames of a 60 Hz screen in virtual time, on which one drawing takes `cost` milliseconds. */
function run(cost: number) {
  let [time, draws, seconds] = [0, 0, 0];
  let next!: FrameRequestCallback;
  vi.stubGlobal("requestAnimationFrame", (callback: FrameRequestCallback) => (next = callback));
  vi.spyOn(performance, "now").mockImplementation(() => time);
  const draw = (step: number) => ([time, draws, seconds] = [time + cost, draws + 1, seconds + step]);
  startRenderLoop(draw, () => 1);
  for (let frame = 0; frame < 600; frame++) next((time = (Math.floor(time / 16) + 1) * 16));
  return { draws, busy: (draws * cost) / time, pace: (seconds * 1000) / time };
}

test("a model that is quick to draw is drawn every frame", () => {
  expect(run(1).draws).toBe(600);
});

test("a slow one leaves half of the time free, and still turns at its speed", () => {
  const { busy, pace } = run(60);
  expect(busy).toBeLessThan(0.51);
  expect(pace).toBeCloseTo(1, 1);
});
