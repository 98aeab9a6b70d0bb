import { expect, onTestFinished, test } from "vitest";
import { makeProfiler } from "../../../src/profiler/index.ts";

test("a worker's markers all arrive, nested, on the main thread's clock", async () => {
  const profiler = makeProfiler();
  const worker = new Worker(new URL("./marking-worker.ts", import.meta.url), { type: "module" });
  onTestFinished(() => {
    worker.terminate();
    profiler.dispose();
  });
  const port = profiler.addThread("physics");
  profiler.frame();
  const asked = performance.now();
  worker.postMessage({ port, steps: 2500 }, [port]);
  await new Promise((resolve) => (worker.onmessage = resolve));
  const answered = performance.now();

  const received = () => {
    profiler.frame();
    return profiler.capture().threads[1]!;
  };
  await expect.poll(() => received().markers.length).toBe(2501);
  const [parent, ...children] = received().markers;
  expect(received().name).toBe("physics");
  expect(parent).toMatchObject({ name: "simulate", depth: 0 });
  expect(children.every(({ name, depth }) => name === "step" && depth === 1)).toBe(true);
  // Each thread's clock is rounded on its own.
  expect(parent!.start).toBeGreaterThan(asked - 2);
  expect(parent!.start + parent!.duration).toBeLessThan(answered + 2);
});

test("animation frames are followed until told to stop", async () => {
  const profiler = makeProfiler();
  const stop = profiler.followAnimationFrames();
  await expect.poll(() => profiler.capture().frames.length).toBeGreaterThan(2);
  stop();
  const count = profiler.capture().frames.length;
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  expect(profiler.capture().frames).toHaveLength(count);
});
