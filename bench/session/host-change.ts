import { setTimeout as delay } from "node:timers/promises";
import type { Page } from "playwright";
import { ms } from "../latency/figures.ts";
import { CLEAN } from "../latency/method.ts";
import { until } from "../latency/until.ts";
import { median, report } from "../report.ts";
import { arrivalsAt, deliveryTimes } from "./arrivals.ts";
import { HOST_END, seat, type Stage } from "./stage.ts";

declare const bench: typeof import("./page.ts");

const ROUNDS = 5;

/** Everyone sends everyone reliable events, and whoever hosts changes the state, 60 times a second. */
async function play(stage: Stage): Promise<[Page, Page, Page]> {
  const pages = await stage.openPages();
  await seat(pages);
  await Promise.all(pages.map((page) => page.evaluate(() => bench.startStream({ withState: true }))));
  await delay(1000);
  return pages;
}

/** When each guest had both an event of the other's and a change of the state that were made after `since`. */
async function resumedAt(guests: Page[], since: number): Promise<number> {
  const firsts = () =>
    Promise.all(
      guests.flatMap((guest) =>
        (["event", "state"] as const).map(
          async (stream) =>
            (await arrivalsAt([guest], stream)).find(({ sentAt }) => sentAt > since)?.arrivedAt ?? Infinity,
        ),
      ),
    );
  // Asking the pages takes their time, so it waits until they should be done.
  await delay(1000);
  await until(async () => Math.max(...(await firsts())) < Infinity, 30_000);
  return Math.max(...(await firsts()));
}

export async function hostChange(stage: Stage): Promise<void> {
  async function die(): Promise<number> {
    await stage.link.set({ ...CLEAN, cut: [HOST_END] });
    return Date.now();
  }
  const leave = (host: Page) => host.evaluate(() => bench.leave());

  for (const [cause, end, limit, target] of [
    ["silent death", die, 3000, "at most 3 s"],
    ["leaving", leave, 8 * CLEAN.delay, `at most 4 round trips, ${8 * CLEAN.delay} ms`],
  ] as const) {
    const times: number[] = [];
    while (times.length < ROUNDS) {
      const [host, ...guests] = await play(stage);
      const endedAt = await end(host);
      times.push((await resumedAt(guests, endedAt)) - endedAt);
    }
    report({
      measure: `Play resumes after the host's ${cause}, median of ${ROUNDS}`,
      ours: times.map((time) => time.toFixed(0)).join(", "),
      result: ms(median(times)),
      target,
      met: median(times) <= limit,
    });
  }
}

export async function heavyLoss(stage: Stage, seconds: number): Promise<void> {
  const pages = await play(stage);
  await stage.link.set({ ...CLEAN, loss: 0.2 });
  await delay(seconds * 1000);
  const notices = (await Promise.all(pages.map((page) => page.evaluate(() => bench.notices)))).flat();
  const times = deliveryTimes(await arrivalsAt(pages, "event"));
  report({
    measure: `Changes of host, and players lost, in ${seconds} s of play at 20% loss`,
    ours: `${times.length} events, median ${ms(median(times))}`,
    result: notices.join(", ") || "none",
    target: "none",
    met: notices.length === 0,
  });
}
