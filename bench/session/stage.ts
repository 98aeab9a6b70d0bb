import type { Page } from "playwright";
import { launchChromiumIn } from "../../test/support/chromium-in-namespace.ts";
import { buildSite } from "../../test/support/page-script.ts";
import { startLobbyProcess, stop } from "../../test/support/services.ts";
import type { OnExit } from "../cleanup.ts";
import { CLEAN } from "../latency/method.ts";
import { createTunLink } from "../latency/tun-link.ts";
import { until } from "../latency/until.ts";
import type { HostingOptions } from "../../net/index.ts";

declare const bench: typeof import("./page.ts");

/** The first end of the network is the lobby server's, and the host's is the next. */
export const HOST_END = 1;

/** A lobby server and three Chromiums, each on a machine of its own. */
export async function createStage(seed: number, onExit: OnExit) {
  const link = await createTunLink(seed, onExit, 4);
  const [serverEnd, ...playerEnds] = link.ends;
  const site = await buildSite(new URL("page.ts", import.meta.url), "bench");
  onExit(site.remove);
  const server = await startLobbyProcess(["--host", serverEnd.address, "--static", site.path], {
    namespace: serverEnd.namespace,
  });
  onExit(() => stop(server.child));
  const browsers = await Promise.all(playerEnds.map(({ namespace }) => launchChromiumIn(namespace, site)));
  onExit(() => Promise.all(browsers.map((browser) => browser.close())));
  let pages: Page[] = [];

  /** A new page on each machine, over a clean link. The first is the host's. */
  async function openPages(): Promise<[Page, Page, Page]> {
    await link.set(CLEAN);
    await Promise.all(pages.map((page) => page.close()));
    pages = await Promise.all(browsers.map((browser) => browser.newPage()));
    for (const page of pages) page.on("pageerror", (error) => console.error(error));
    await Promise.all(pages.map((page) => page.goto(server.url)));
    return pages as [Page, Page, Page];
  }

  return { link, openPages };
}

export type Stage = Awaited<ReturnType<typeof createStage>>;

/** The first page hosts and the others join. Resolves with the lobby's id once all have had time to link. */
export async function seat(
  [host, ...guests]: Page[],
  options: Partial<HostingOptions> = {},
): Promise<string> {
  const id = await host!.evaluate((given) => bench.host(given), options as object);
  for (const guest of guests) await guest.evaluate((lobby) => bench.join(lobby), id);
  for (const guest of guests)
    await until(() => guest.evaluate((count) => bench.openChannels() >= count, guests.length));
  await new Promise((resolve) => setTimeout(resolve, 1000));
  return id;
}

/** Opens a plain data channel between two pages, as the peer to compare with. */
export async function openBareChannel(a: Page, b: Page, isReliable: boolean): Promise<void> {
  const offer = await a.evaluate((reliable) => bench.bare.describe(reliable), isReliable);
  const answer = await b.evaluate(([reliable, remote]) => bench.bare.describe(reliable, remote), [
    isReliable,
    offer,
  ] as const);
  await a.evaluate((remote) => bench.bare.accept(remote), answer);
  await Promise.all([a, b].map((page) => page.evaluate(() => bench.bare.opened())));
}
