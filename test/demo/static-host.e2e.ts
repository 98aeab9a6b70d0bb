import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Page } from "playwright";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";
import { serveFolder } from "../support/file-server.ts";
import { lacks } from "../support/needs.ts";
import { startNostrRelay } from "../support/nostr-relay.ts";
import { makeScratchFolder } from "../support/scratch-folder.ts";
import {
  A_TIME,
  hostRace,
  hudSays,
  openGame,
  resultsOn,
  rosterOn,
  showing,
  textOf,
  widget,
} from "./game-page.ts";

/** The built game in a sub-folder of a server that has nothing but files. */
async function serveGame(relays: string[]) {
  const folder = await makeScratchFolder();
  onTestFinished(folder.remove);
  await promisify(execFile)(
    process.execPath,
    ["node_modules/vite/bin/vite.js", "build", "--outDir", `${folder.path}/games/karts`],
    { env: { ...process.env, NODE_ENV: "production", VITE_NOSTR_RELAYS: relays.join() } },
  );
  return `${await serveFolder(folder.path)}/games/karts/`;
}

async function joinFromList(page: Page, status: string) {
  await widget(page, "online").click();
  await textOf(page, "lobbies").toContain(status);
  await widget(page, "lobbies").getByText(status).click();
  await showing(page, "lobby-room");
}

test.skipIf(lacks("chromium"))(
  "from a plain file server three browsers meet and race, the race outlives its host, and a fourth joins",
  { timeout: 600_000 },
  async () => {
    const relays = [await startNostrRelay(), await startNostrRelay()];
    onTestFinished(async () => void (await Promise.all(relays.map((relay) => relay.close()))));
    const url = await serveGame(relays.map((relay) => relay.url));
    const complaints: string[][] = [];
    async function open() {
      const browser = await launchChromium();
      onTestFinished(() => browser.close());
      const game = await openGame(browser, url, { viewport: { width: 640, height: 360 } });
      complaints.push(game.complaints);
      return game.page;
    }

    const host = await open();
    await hostRace(host);
    const guests: Page[] = [];
    for (const seats of ["1/8", "2/8"]) {
      const guest = await open();
      await joinFromList(guest, seats);
      await widget(guest, "ready").click();
      guests.push(guest);
    }
    await textOf(host, "lobby-room").toContain("Everyone is ready!");
    const [, ...names] = await rosterOn(host);
    await widget(host, "start").click();
    for (const page of [host, ...guests]) {
      await hudSays(page, /Lap 1\/1/);
      await page.keyboard.down("ArrowUp");
    }

    await host.close();
    const results = await resultsOn(guests[0]!);
    for (const name of names) expect(results).toContainEqual([expect.any(String), name, A_TIME]);
    expect(await resultsOn(guests[1]!)).toEqual(results);
    await guests[0]!.keyboard.up("ArrowUp");
    await widget(guests[0]!, "finish").click();

    const fourth = await open();
    await joinFromList(fourth, "2/8");
    await expect.poll(() => rosterOn(fourth), { timeout: 90_000 }).toEqual([...names, expect.any(String)]);
    // Opening a socket to another host counts as a complaint, and the relays must be the only ones.
    expect(new Set(complaints.flat())).toEqual(new Set(relays.map((relay) => relay.url)));
  },
);
