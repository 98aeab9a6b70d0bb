import { setTimeout as delay } from "node:timers/promises";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { createIsland } from "../../scripts/namespace.ts";
import { launchChromiumIn } from "../../test/support/chromium-in-namespace.ts";
import { buildSite } from "../../test/support/page-script.ts";
import { startLobbyProcess, stop } from "../../test/support/services.ts";
import { dropIncoming } from "../../test/support/two-machines.ts";
import { withCleanup } from "../cleanup.ts";
import { report } from "../report.ts";

declare const bench: typeof import("./page.ts");

const PLAYERS = 8;
const LOSS_PERCENT = 5;
const HOST_FROZEN_FOR = 15_000;
const seconds = Number(
  parseArgs({ options: { seconds: { type: "string", default: "300" } } }).values.seconds,
);

await withCleanup(async (onExit) => {
  const island = createIsland();
  onExit(island.remove);
  const site = await buildSite(new URL("page.ts", import.meta.url), "bench");
  onExit(site.remove);
  const server = await startLobbyProcess(["--static", site.path], { namespace: island });
  onExit(() => stop(server.child));
  const browser = await launchChromiumIn(island, site);
  onExit(() => browser.close());
  dropIncoming(island, `meta l4proto udp numgen random mod 100 < ${LOSS_PERCENT}`);

  const pages = [];
  while (pages.length < PLAYERS) {
    const page = await browser.newPage();
    page.on("pageerror", (error) => console.error(error));
    await page.goto(server.url);
    await page.evaluate((name) => bench.enter(name), `Player ${pages.length + 1}`);
    pages.push(page);
  }
  await Promise.all(pages.map((page) => page.evaluate(() => bench.play())));
  const finish = delay(seconds * 1000);

  // Freezing the host, rather than closing it, changes the host and still leaves eight to compare.
  await delay(seconds * 400);
  const host = await pages[0]!.context().newCDPSession(pages[0]!);
  await host.send("Debugger.enable");
  await host.send("Debugger.pause");
  await delay(HOST_FROZEN_FOR);
  await host.send("Debugger.resume");
  await finish;

  await Promise.all(pages.map((page) => page.evaluate(() => bench.rest())));
  await delay(5000);
  const views = await Promise.all(pages.map((page) => page.evaluate(() => bench.view())));
  const sum = (count: (view: (typeof views)[number]) => number) =>
    views.reduce((total, view) => total + count(view), 0);
  const sent = Object.fromEntries(views.map((view) => [view.id, view.sent]));
  const { shared, hostChanges } = views[0]!;
  const agreeing = sum((view) =>
    Number(view.status === "connected" && isDeepStrictEqual(view.shared, shared)),
  );
  const complete = sum((view) => Number(view.outOfTurn === 0 && isDeepStrictEqual(view.heard, sent)));
  console.log(
    `       paths at the end: ${views.map((view) => view.path).join(" ")}; ${sum((view) => view.positions)} unreliable messages arrived`,
  );
  report(
    {
      measure: `${PLAYERS} pages for ${seconds} s with ${LOSS_PERCENT}% loss`,
      ours: `${shared.players.length} in the roster, ${hostChanges} change of host`,
      result: `${agreeing} with equal state`,
      target: `${PLAYERS}, after a change of host`,
      met:
        agreeing === PLAYERS &&
        shared.players.length === PLAYERS &&
        hostChanges > 0 &&
        isDeepStrictEqual(shared.state.scores, sent),
    },
    {
      measure: "pages that got every reliable message once and in order",
      ours: `${sum((view) => view.sent)} messages to each`,
      result: String(complete),
      target: String(PLAYERS),
      met: complete === PLAYERS,
    },
  );
});
