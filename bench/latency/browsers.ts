import type { JSHandle, Page } from "playwright";
import { launchChromiumIn } from "../../test/support/chromium-in-namespace.ts";
import { pageScript } from "../../test/support/page-script.ts";
import { makeScratchFolder } from "../../test/support/scratch-folder.ts";
import type { OnExit } from "../cleanup.ts";
import { RATE, type Contender } from "./method.ts";
import type { End } from "./page.ts";
import { createTunLink, type End as LinkEnd } from "./tun-link.ts";

declare const bench: { End: typeof End };

/** A native channel is quickest with large pieces, but beside other messages they should be small: those wait for each. */
const LARGE_PIECE = 64 * 1024;
const SMALL_PIECE = 16 * 1024;

async function openPage({ namespace }: LinkEnd, script: string, onExit: OnExit): Promise<Page> {
  const scratch = await makeScratchFolder();
  onExit(() => scratch.remove());
  const browser = await launchChromiumIn(namespace, scratch);
  onExit(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: script });
  return page;
}

/** Two Chromiums with a link between them. Each measurement takes a peer connection of its own. */
export async function browserPair(seed: number, onExit: OnExit) {
  const link = await createTunLink(seed, onExit);
  const script = await pageScript(new URL("page.ts", import.meta.url), "bench");
  const pages = await Promise.all(link.ends.map((end) => openPage(end, script, onExit)));

  async function connect(contender: Contender) {
    const ends = await Promise.all(
      pages.map((page, index) =>
        page.evaluateHandle(([kind, isCaller]) => new bench.End(kind, isCaller), [
          contender,
          index === 0,
        ] as const),
      ),
    );
    const [a, b] = ends as [JSHandle<End>, JSHandle<End>];
    const offer = await a.evaluate((end) => end.describe());
    const answer = await b.evaluate((end, remote) => end.describe(remote), offer);
    await a.evaluate((end, remote) => end.describe(remote), answer);
    await Promise.all(ends.map((handle) => handle.evaluate((end) => end.opened())));

    async function streamFrom(from: JSHandle<End>, to: JSHandle<End>, count: number): Promise<number[]> {
      const sentAt = await from.evaluate((end, n) => end.stream(n).then(() => end.sentAt), count);
      const receivedAt = await to.evaluate((end, n) => end.received(n), count);
      return receivedAt.map((at, index) => at - sentAt[index]!);
    }

    async function transfer(size: number, pieceSize = LARGE_PIECE): Promise<number> {
      const start = await a.evaluate((end, [n, piece]) => end.sendBulk(n, piece), [size, pieceSize] as const);
      return (size / ((await b.evaluate((end, n) => end.receivedBulk(n), size)) - start)) * 1000;
    }

    const closing = <Result>(work: Promise<Result>): Promise<Result> =>
      work.finally(() => Promise.all(ends.map((handle) => handle.evaluate((end) => end.close()))));

    return {
      async stream(count: number): Promise<number[]> {
        const [there, back] = await closing(Promise.all([streamFrom(a, b, count), streamFrom(b, a, count)]));
        // The link is symmetric, so half the difference of the quickest deliveries is the clocks' offset.
        const offset = (Math.min(...there) - Math.min(...back)) / 2;
        return [...there.map((time) => time - offset), ...back.map((time) => time + offset)];
      },
      transfer: (size: number): Promise<number> => closing(transfer(size)),
      async share(size: number, bandwidth: number) {
        const count = Math.round((size / bandwidth) * RATE);
        const [rate, times] = await closing(
          Promise.all([transfer(size, SMALL_PIECE), streamFrom(a, b, count)]),
        );
        return { rate, times };
      },
    };
  }

  return { link, connect };
}

export type BrowserPair = Awaited<ReturnType<typeof browserPair>>;
