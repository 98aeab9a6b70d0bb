import { launchChromium } from "../../scripts/chromium.ts";
import { openPage } from "../open-page.ts";
import { report } from "../report.ts";

const MARKERS = 1_000_000;

const browser = await launchChromium();
const page = await openPage(browser, "bench/profiler/page.ts");
const session = await page.context().newCDPSession(page);

/** V8's allocation sampler, told to count what the collector has already freed too. */
async function bytesAllocatedBy(call: string): Promise<number> {
  await session.send("HeapProfiler.startSampling", {
    samplingInterval: 1024,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await page.evaluate(call);
  const { profile } = await session.send("HeapProfiler.stopSampling");
  return profile.samples.reduce((sum, { size }) => sum + size, 0);
}

async function measure(loop: string): Promise<{ cold: number; bytes: number; nanoseconds: number }> {
  const cold = (await bytesAllocatedBy(`bench.${loop}(1000)`)) / 1000;
  for (let round = 0; round < 5; round++) await page.evaluate(`bench.${loop}(${MARKERS / 5})`);
  const bytes = (await bytesAllocatedBy(`bench.${loop}(${MARKERS})`)) / MARKERS;
  const nanoseconds = ((await page.evaluate<number>(`bench.${loop}(${MARKERS})`)) * 1e6) / MARKERS;
  return { cold, bytes, nanoseconds };
}

const peer = await measure("userTiming");
for (const [loop, place] of [
  ["mainThread", "the main thread"],
  ["workerSide", "a worker's side of the port"],
] as const) {
  const { cold, bytes, nanoseconds } = await measure(loop);
  report({
    measure: `Heap per marker on ${place}`,
    ours: `${bytes.toFixed(2)} B in ${nanoseconds.toFixed(0)} ns (first 1,000: ${cold.toFixed(0)} B)`,
    peer: `${peer.bytes.toFixed(0)} B in ${peer.nanoseconds.toFixed(0)} ns for performance.measure`,
    result: `${bytes.toFixed(2)} B`,
    target: "nothing: under 1 B, where the smallest object is 12 B",
    met: bytes < 1,
  });
}
await browser.close();
