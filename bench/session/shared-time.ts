import { setTimeout as delay } from "node:timers/promises";
import { ms } from "../latency/figures.ts";
import { CLEAN } from "../latency/method.ts";
import { median, report } from "../report.ts";
import { seat, type Stage } from "./stage.ts";

declare const bench: typeof import("./page.ts");

const HOUR = 3_600_000;
const SAMPLES = 40;

export async function sharedTime(stage: Stage): Promise<void> {
  const pages = await stage.openPages();
  await stage.link.set({ ...CLEAN, jitter: 10 });
  for (const [index, page] of pages.entries())
    await page.evaluate((offset) => bench.setDateWrong(offset), (index - 1) * HOUR);
  await seat(pages);

  const spreads: number[] = [];
  while (spreads.length < SAMPLES) {
    const readings = await Promise.all(pages.map((page) => page.evaluate(() => bench.sessionTime())));
    const offsets = readings.map(([session, truth]) => session - truth);
    spreads.push(Math.max(...offsets) - Math.min(...offsets));
    await delay(500);
  }
  const worst = Math.max(...spreads);
  report({
    measure: `session.now() on three machines with 10 ms of jitter and dates an hour apart, widest gap of ${SAMPLES}`,
    ours: `median ${ms(median(spreads))}`,
    result: ms(worst),
    target: "at most 5 ms",
    met: worst <= 5,
  });
}
