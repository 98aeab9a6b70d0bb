import { expect, test } from "vitest";
import { createInterpolator } from "../../../net/state/index.ts";
import { seededRandom } from "../../../net/transport/seeded-random.ts";
import { VirtualClock } from "../../../net/transport/virtual-clock.ts";

/** A value that equals its own time is sent 20 times a second, and drawn every 10 ms. */
function playback() {
  const [clock, random] = [new VirtualClock(), seededRandom(1)];
  const buffer = createInterpolator<number>(clock);
  function play(duration, { jitter = 0, loss = 0 }) {
    const drawn = [];
    for (let time = 0; time < duration; time += 10) {
      const now = clock.now();
      if (time % 50 === 0 && random() >= loss)
        clock.after(25 + random() * jitter, () => buffer.push(now, now));
      clock.advance(10);
      drawn.push(buffer.read());
    }
    const steps = drawn.slice(1).map((value, index) => value - drawn[index]);
    return { steps, stalled: steps.filter((step) => step < 5).length / steps.length };
  }
  return { buffer, play };
}

test("on a steady link the delay is the link's plus one interval, and motion is even", () => {
  const { buffer, play } = playback();
  play(1000, {});
  expect(play(1000, {}).steps.every((step) => Math.abs(step - 10) < 1e-6)).toBe(true);
  expect(buffer.delay).toBeCloseTo(75);
});

test("the delay grows with jitter and loss and shrinks after them, and playback never runs backwards", () => {
  const { buffer, play } = playback();
  play(2000, {});
  const adapting = play(3000, { jitter: 80, loss: 0.05 });
  const rough = play(10_000, { jitter: 80, loss: 0.05 });
  expect(buffer.delay).toBeGreaterThan(130);
  expect(rough.stalled).toBeLessThan(0.03);
  const calming = play(12_000, {});
  expect(buffer.delay).toBeCloseTo(75);
  expect(Math.min(...adapting.steps, ...rough.steps, ...calming.steps)).toBeGreaterThanOrEqual(0);
});

test("numbers inside objects are mixed, the rest waits, and the newest value holds", () => {
  const clock = new VirtualClock(100);
  const buffer = createInterpolator(clock, { minDelay: 75, maxDelay: 75 });
  expect(buffer.read()).toBeUndefined();
  buffer.push(100, { at: [8, 4], item: "shield" });
  buffer.push(0, { at: [0, 0], item: null });
  for (const time of [NaN, 1e12]) buffer.push(time, { at: [-1, -1] });
  expect(buffer.read()).toEqual({ at: [2, 1], item: null });
  clock.advance(5000);
  expect(buffer.read()).toEqual({ at: [8, 4], item: "shield" });
  buffer.clear();
  expect(buffer.read()).toBeUndefined();
});

test("a value that was at rest starts from where it was", () => {
  const clock = new VirtualClock();
  const buffer = createInterpolator<number>(clock, { minDelay: 100 });
  buffer.push(0, 0);
  clock.advance(10_000);
  buffer.push(9980, 10);
  expect(buffer.read()).toBe(0);
  clock.advance(40);
  expect(buffer.read()).toBe(5);
});
