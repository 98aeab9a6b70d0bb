import { ok } from "node:assert";
import { launchChromium } from "../../scripts/chromium.ts";
import { openPage } from "../open-page.ts";
import { median, report } from "../report.ts";

const [ROUNDS, FRAMES, WARM_UP] = [9, 180, 600];
const FRAME = 1000 / 60;

const browser = await launchChromium();

/** Starts the game. The function that it gives plays a round, and gives the main thread's milliseconds a render frame. */
async function start(withPaddock: boolean): Promise<() => Promise<number>> {
  const page = await openPage(browser, "bench/hud/page.tsx");
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Performance.enable", { timeDomain: "threadTicks" });
  async function busy(): Promise<number> {
    const { metrics } = await devTools.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration")!.value * 1000;
  }

  await page.evaluate(`bench.start(${withPaddock})`);
  // The first seconds let the engine compile and optimise.
  await page.evaluate(`bench.play(${WARM_UP})`);
  return async () => {
    const before = await busy();
    const jumping = await page.evaluate<number>(`bench.play(${FRAMES})`);
    ok(jumping > FRAMES * 0.9, "The game did not hear all four gamepads");
    return ((await busy()) - before) / FRAMES;
  };
}

// The two take turns, so that whatever else the machine does falls on both alike.
const games = [await start(false), await start(true)];
const times: number[][] = [[], []];
for (let round = 0; round < ROUNDS; round++)
  for (const [index, play] of games.entries()) times[index]!.push(await play());
const [without, withPaddock] = times.map(median) as [number, number];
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
