import { setTimeout as delay } from "node:timers/promises";
import type { Page } from "playwright";
import { ms, p99, printSpread, ratio } from "../latency/figures.ts";
import { CLEAN, LOSSY, MIB, RATE } from "../latency/method.ts";
import { median, report } from "../report.ts";
import { arrivalsAt, deliveryTimes, sentBetween } from "./arrivals.ts";
import type { StreamOptions } from "./page.ts";
import { openBareChannel, seat, type Stage } from "./stage.ts";

declare const bench: typeof import("./page.ts");

const FROZEN_FOR = 5000;

/** The two send each other events. Returns a function that stops them, and waits for the last to arrive. */
async function exchange(a: Page, b: Page, options: StreamOptions): Promise<() => Promise<void>> {
  for (const [from, other] of [
    [a, b],
    [b, a],
  ] as const) {
    const to = await other.evaluate(() => bench.me());
    await from.evaluate((given) => bench.startStream(given), { ...options, to });
  }
  return async () => {
    await Promise.all([a, b].map((page) => page.evaluate(() => bench.stopStream())));
    await delay(2000);
  };
}

export async function oneHop(stage: Stage): Promise<void> {
  const pages = await stage.openPages();
  const [host, b, c] = pages;
  await seat(pages);
  await openBareChannel(b, c, false);
  const stop = await exchange(b, c, { delivery: "unreliable", withBare: true });
  await delay(10_000);
  const debuggerOfHost = await host.context().newCDPSession(host);
  await debuggerOfHost.send("Debugger.enable");
  await debuggerOfHost.send("Debugger.pause");
  const frozenAt = Date.now();
  await delay(FROZEN_FOR);
  await stop();
  await debuggerOfHost.send("Debugger.resume");

  const [events, bare] = [await arrivalsAt([b, c], "event"), await arrivalsAt([b, c], "bare")];
  const before = (arrivals: typeof events) => median(deliveryTimes(sentBetween(arrivals, 0, frozenAt)));
  ratio(
    "An unreliable event from guest to guest, median, against a bare data channel",
    ms,
    before(events),
    before(bare),
    "most",
    1.1,
  );
  const frozen = deliveryTimes(sentBetween(events, frozenAt, frozenAt + FROZEN_FOR));
  const share = frozen.length / ((2 * RATE * FROZEN_FOR) / 1000);
  report({
    measure: `The same while the host is frozen for ${FROZEN_FOR / 1000} s`,
    ours: `median ${ms(median(frozen))}`,
    result: `${(100 * Math.min(1, share)).toFixed(0)}% arrive`,
    target: "they flow (at least 98%)",
    met: share >= 0.98,
  });
}

export async function reliableEvents(stage: Stage): Promise<void> {
  const [host, guest] = await stage.openPages();
  await seat([host, guest]);
  await openBareChannel(host, guest, true);
  await stage.link.set(LOSSY);
  const stop = await exchange(host, guest, { withBare: true });
  await delay(50_000);
  await stop();
  const events = deliveryTimes(await arrivalsAt([host, guest], "event"));
  const bare = deliveryTimes(await arrivalsAt([host, guest], "bare"));
  ratio(
    "Reliable events between host and guest at 5% loss, 99th percentile, against a reliable data channel",
    ms,
    p99(events),
    p99(bare),
    "most",
    0.25,
  );
  printSpread("Events", events);
  printSpread("Reliable data channel", bare);
}

export async function lateJoin(stage: Stage): Promise<void> {
  const [host, guest, latecomer] = await stage.openPages();
  const id = await seat([host, guest]);
  await host.evaluate((size) => bench.fillState(size), 3 * MIB);
  await guest.waitForFunction(() => bench.arrivals.state?.length);
  await stage.link.set({ ...CLEAN, bandwidth: 1e6, queue: 256 * 1024 });
  const stop = await exchange(host, guest, {});
  await delay(5000);
  const startedAt = Date.now();
  await latecomer.evaluate((lobby) => bench.join(lobby), id);
  const seatedAt = Date.now();
  await stop();

  // The download shares the host's uplink with the events that the host sends.
  const events = await arrivalsAt([guest], "event");
  const idle = deliveryTimes(sentBetween(events, startedAt - 4000, startedAt));
  const busy = deliveryTimes(sentBetween(events, startedAt, seatedAt));
  const measure =
    "A small reliable event while a late joiner downloads 3 MiB at 1 MB/s, against the idle link";
  ratio(`${measure}, median`, ms, median(busy), median(idle), "most", 2);
  ratio(`${measure}, 99th percentile`, ms, p99(busy), p99(idle), "most", 2);
  console.log(`       The join took ${((seatedAt - startedAt) / 1000).toFixed(1)} s`);
}
