import { ms, speed } from "../latency/figures.ts";
import { CLEAN } from "../latency/method.ts";
import { until } from "../latency/until.ts";
import { report } from "../report.ts";
import { HOST_END, type Stage } from "./stage.ts";

declare const bench: typeof import("./page.ts");

const SIZES = [8, 16, 64];
const TICK_RATE = 20;
const TICKS = 200;

/** What the host carries in a tick: an input from each guest, and every kart's position to each guest. */
const carried = (players: number): number => (players - 1) * (1 + players);

export async function scale(stage: Stage): Promise<void> {
  const [host, ...crowds] = await stage.openPages();
  const id = await host.evaluate((players) => bench.crowd.host(players), SIZES.at(-1)!);
  const devtools = await host.context().newCDPSession(host);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  async function processorTime(): Promise<number> {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "TaskDuration")!.value;
  }
  const play = (count: number) =>
    Promise.all([
      host.evaluate(([ticks, rate]) => bench.crowd.simulate(ticks, rate), [count, TICK_RATE] as const),
      ...crowds.map((page) =>
        page.evaluate(([ticks, rate]) => bench.crowd.steer(ticks, rate), [count, TICK_RATE] as const),
      ),
    ]);

  let seated = 1;
  let first: { players: number; upload: number; time: number } | undefined;
  for (const players of SIZES) {
    for (; seated < players; seated++)
      await crowds[seated % 2]!.evaluate((lobby) => bench.crowd.join(lobby), id);
    for (const page of crowds) await until(() => page.evaluate(() => bench.crowd.isAllDirect()));
    await play(TICKS / 4);
    await stage.link.set(CLEAN);
    const before = await processorTime();
    await play(TICKS);
    const time = ((await processorTime()) - before) / TICKS;
    const upload = (await stage.link.set(CLEAN)).bytesFrom[HOST_END]! / (TICKS / TICK_RATE);

    first ??= { players, upload, time };
    const growth = [upload / first.upload, time / first.time];
    const traffic = carried(players) / carried(first.players);
    report({
      measure: `The host's upload and time a tick with ${players} players, against ${first.players}`,
      ours: `${speed(upload)} and ${ms(time)}`,
      result: growth.map((factor) => `${factor.toFixed(1)}×`).join(" and "),
      target: `no more than the traffic carried, ${traffic.toFixed(1)}×`,
      met: Math.max(...growth) <= traffic,
    });
  }
}
