import { launchChromium } from "../../scripts/chromium.ts";
import { openPage } from "../open-page.ts";
import { report } from "../report.ts";

/** What the engine's own compiled code and caches may add. */
const HEAP_TOLERANCE = 1.02;

const browser = await launchChromium();
const page = await openPage(browser, "bench/memory/page.tsx");
const devTools = await page.context().newCDPSession(page);

async function afterPushes(times: number): Promise<{ heap: number; listeners: number; nodes: number }> {
  await page.evaluate(`bench.pushAndPop(${times})`);
  await page.waitForTimeout(500);
  for (let pass = 0; pass < 3; pass++) await devTools.send("HeapProfiler.collectGarbage");
  const { jsEventListeners, nodes } = await devTools.send("Memory.getDOMCounters");
  const { usedSize } = await devTools.send("Runtime.getHeapUsage");
  return { heap: usedSize, listeners: jsEventListeners, nodes };
}

// The first thousand let the engine compile and optimise, which takes heap of its own.
const before = await afterPushes(1000);
const after = await afterPushes(1000);

await page.evaluate("bench.wakeUps.count = 0");
await page.waitForTimeout(5000);
const wakeUps = await page.evaluate<number>("bench.wakeUps.count");
await browser.close();

const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000)} kB`;
report(
  {
    measure: "An idle menu with no gamepad",
    ours: "5 seconds",
    result: `${wakeUps} timers and frames`,
    target: "none",
    met: wakeUps === 0,
  },
  {
    measure: "Heap after 1,000 pushes and pops",
    ours: kilobytes(after.heap),
    peer: `${kilobytes(before.heap)} before`,
    result: `${(after.heap / before.heap).toFixed(3)}×`,
    target: "where it began, within 2%",
    met: after.heap <= before.heap * HEAP_TOLERANCE,
  },
  {
    measure: "Listeners and nodes after them",
    ours: `${after.listeners} and ${after.nodes}`,
    peer: `${before.listeners} and ${before.nodes} before`,
    result: `${after.listeners - before.listeners} and ${after.nodes - before.nodes} more`,
    target: "none more",
    met: after.listeners <= before.listeners && after.nodes <= before.nodes,
  },
);
