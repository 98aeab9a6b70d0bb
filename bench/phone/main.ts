import { setTimeout as delay } from "node:timers/promises";
import { seededRandom } from "../../net/transport/seeded-random.ts";
import type { BigScreen } from "../../test/components/online/phone/page/main.tsx";
import { buildPhoneSite, openPhone } from "../../test/components/online/phone/phone-site.ts";
import { launchChromiumIn } from "../../test/support/chromium-in-namespace.ts";
import { startLobbyProcess, stop } from "../../test/support/services.ts";
import { withCleanup } from "../cleanup.ts";
import { createTunLink } from "../latency/tun-link.ts";
import { median, percentile, report } from "../report.ts";

declare const bigScreen: BigScreen;
declare const touchTimes: number[];

const WIRE = 25;
const RUNS = [
  { loss: 0, taps: 100 },
  { loss: 0.05, taps: 500 },
];

await withCleanup(async (onExit) => {
  const link = await createTunLink(1, onExit);
  const [near, far] = link.ends;
  await link.set({ delay: 0 });
  const site = await buildPhoneSite();
  onExit(site.remove);
  const server = await startLobbyProcess(["--host", near.address, "--static", site.path], {
    namespace: near.namespace,
  });
  onExit(() => stop(server.child));
  async function launch({ namespace }: typeof near) {
    const browser = await launchChromiumIn(namespace, site);
    onExit(() => browser.close());
    return browser;
  }
  const big = await (await launch(near)).newPage();
  await big.goto(server.url);
  const phone = await openPhone(await launch(far), big);
  const button = await phone.pointOn('[data-id="x"]');
  // An event's time stamp is when the browser got the touch, so the page's own delay counts. Both ends share a clock.
  await phone.page.evaluate(() => {
    Object.assign(globalThis, { touchTimes: [] });
    addEventListener(
      "pointerdown",
      (event) => touchTimes.push(performance.timeOrigin + event.timeStamp),
      true,
    );
  });

  const random = seededRandom(1);
  for (const { loss, taps } of RUNS) {
    await link.set({ delay: WIRE, loss });
    await delay(3000);
    for (let tap = 0; tap < taps; tap++) {
      await phone.touch("touchStart", button);
      await delay(30 + 30 * random());
      await phone.touch("touchEnd");
      await delay(40 + 60 * random());
    }
    await delay(1000);
    const touches = await phone.page.evaluate(() => touchTimes.splice(0));
    const actions = await big.evaluate(() => bigScreen.optionTimes.splice(0));
    if (touches.length !== taps || actions.length !== taps)
      throw new Error(`${taps} taps made ${touches.length} touches and ${actions.length} actions`);

    const times = actions.map((time, index) => time - touches[index]!);
    const [middle, p99] = [median(times), percentile(times, 0.99)];
    const [name, figure, limit] = loss ? ["p99", p99, 2 * WIRE + 20] : ["median", middle, WIRE + 10];
    report({
      measure: `touch to action, ${WIRE} ms each way, ${loss * 100}% loss, ${taps} taps, none lost`,
      ours: `median ${middle.toFixed(1)} ms, p99 ${p99.toFixed(1)} ms`,
      result: `${name} ${figure.toFixed(1)} ms`,
      target: `at most ${limit} ms`,
      met: figure <= limit,
    });
  }
});
