import { ok } from "node:assert";
import { launchChromium } from "../../scripts/chromium.ts";
import { openPage } from "../open-page.ts";
import { median, report } from "../report.ts";

const [ROUNDS, FRAMES] = [5, 180];
const FRAME = 1000 / 60;

const browser = await launchChromium();

/** The processor time of the page's main thread in each round, in milliseconds a render frame. */
async function measure(withPaddock: boolean): Promise<number[]> {
  const page = await openPage(browser, "bench/hud/page.tsx");
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Performance.enable", { timeDomain: "threadTicks" });
  async function busy(): Promise<number> {
    const { metrics } = await devTools.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration")!.value * 1000;
  }

  await page.evaluate(`bench.start(${withPaddock})`);
  // The first seconds let the engine compile and optimise.
  await page.evaluate(`bench.play(${2 * FRAMES})`);
  const rounds: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = await busy();
    const jumping = await page.evaluate<number>(`bench.play(${FRAMES})`);
    rounds.push(((await busy()) - before) / FRAMES);
    ok(jumping > FRAMES * 0.9, "The game did not hear all four gamepads");
  }
  await page.close();
  return rounds;
}

const without = median(await measure(false));
const withPaddock = median(await measure(true));
await browser.close();

const share = (withPaddock - without) / FRAME;
report({
  measure: "Main thread time a frame, with a HUD and four pads in use",
  ours: `${withPaddock.toFixed(3)} ms`,
  peer: `${without.toFixed(3)} ms for the same game without Paddock`,
  result: `${(share * 100).toFixed(2)}% of a 60 Hz frame`,
  target: "under 1%",
  met: share < 0.01,
});
