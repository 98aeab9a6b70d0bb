import { connectProfiler, makeProfiler, type Markers } from "../../src/profiler/index.ts";

const profiler = makeProfiler();
const { port1: discarded, port2 } = new MessageChannel();
const worker = connectProfiler(port2);
discarded.close();

function markFrame(markers: Markers): void {
  markers.begin("update");
  for (let kart = 0; kart < 99; kart++) {
    markers.begin("kart");
    markers.end();
  }
  markers.end();
}

/** Each loop records `count` markers, a hundred to a frame, and returns the milliseconds that it took. */
const loop = (frame: () => void) => (count: number) => {
  const start = performance.now();
  for (let done = 0; done < count; done += 100) frame();
  return performance.now() - start;
};

export const mainThread = loop(() => {
  markFrame(profiler);
  profiler.frame();
});

export const workerSide = loop(() => markFrame(worker));

export const userTiming = loop(() => {
  for (let kart = 0; kart < 100; kart++) performance.measure("kart", { start: performance.now() });
  performance.clearMeasures();
});
