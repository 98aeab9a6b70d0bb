import { unzipSync } from "fflate";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Page } from "playwright";
import { expect, onTestFinished, test } from "vitest";
import { serveFolder } from "../support/file-server.ts";
import { lacks } from "../support/needs.ts";
import { startNostrRelay } from "../support/nostr-relay.ts";
import type { ScratchFolder } from "../support/scratch-folder.ts";
import { followPage } from "./follow-page.ts";
import { PATIENCE, serve } from "./terminal.ts";
import {
  enterQuickPlay,
  press,
  seeHeading,
  startBrowser,
  startGame,
  startOnlineGame,
  type Window,
} from "./windows.ts";

async function takeCoin(page: Page, seenOn: Window, text: RegExp): Promise<void> {
  await page.keyboard.down("ArrowRight");
  await seenOn.getByText(text).waitFor();
  await page.keyboard.up("ArrowRight");
}

const showsRival = (canvas: HTMLCanvasElement): boolean =>
  new Uint32Array(canvas.getContext("2d")!.getImageData(0, 0, 800, 450).data.buffer).includes(0xff0000ff);

async function chaseCoin(host: Window, guest: Page): Promise<void> {
  await guest.getByText(/: 0$/).first().waitFor();
  await expect.poll(() => host.locator("body > canvas").evaluate(showsRival)).toBe(true);
  await takeCoin(guest, host, /: 1$/);
  await guest.getByText(/: 1$/).waitFor();
}

/** Follows the manual's three paths in turn. The first is followed as far as its dev server when `app` is given. */
export function testThreePaths(app: () => ScratchFolder): void {
  const inBrowser = { timeout: PATIENCE, skip: lacks("chromium") };

  test("Add menus to my game ends with a game that plays, pauses and quits", inBrowser, async () => {
    const page = await (await startBrowser())(await serve(app().path, "npx", "vite"));
    await page.locator("[data-focus]", { hasText: "Play" }).waitFor();
    await page.keyboard.press("Enter");
    await takeCoin(page, page, /Coins: 1/);
    await page.keyboard.press("Escape");
    await seeHeading(page, "Paused");
    await press(page, "Quit");
    await seeHeading(page, "Coin chase");
  });

  test("Add online play ends with two windows in one game", inBrowser, async () => {
    const url = (await followPage("docs/add-online.md", app().path, {}))!;
    const open = await startBrowser();
    const [host, guest] = [await open(url), await open(url)];
    await startOnlineGame(host, guest);
    await chaseCoin(host, guest);
    await host.keyboard.press("Escape");
    await press(guest, "Ready");
  });

  test(
    "Ship it ends with two browsers playing from a static host, one in a sandboxed frame",
    inBrowser,
    async () => {
      const relay = await startNostrRelay();
      onTestFinished(() => relay.close());
      const site = join(app().path, "site");
      await mkdir(site);
      const url = await serveFolder(site);
      await followPage("docs/ship.md", app().path, { RELAY: relay.url, PAGE: `${url}/store.html` });

      for (const [name, bytes] of Object.entries(unzipSync(await readFile(join(app().path, "game.zip"))))) {
        const path = join(site, "games/chase", name);
        await mkdir(dirname(path), { recursive: true });
        await writeFile(path, bytes);
      }
      const frame =
        '<iframe sandbox="allow-scripts" src="games/chase/index.html" width="900" height="500"></iframe>';
      await writeFile(join(site, "store.html"), `<!doctype html><link rel="icon" href="data:,">${frame}`);

      const host = (await (await startBrowser())(`${url}/store.html`)).frameLocator("iframe");
      await enterQuickPlay(host);
      await host.locator('[data-id="invite"]').click();
      await host.locator("output", { hasText: `${url}/store.html#` }).waitFor();
      await press(host, "Close");
      const guest = await (await startBrowser())(`${url}/games/chase/`);
      await enterQuickPlay(guest);
      await startGame(host, guest);
      await chaseCoin(host, guest);
    },
  );
}
