import { cp, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Page } from "playwright";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { codeBlocks, readPage } from "../docs/markdown.ts";
import { sharedBuild } from "../package/shared-build.ts";
import { install, PATIENCE, run } from "../package/terminal.ts";
import { press, seeHeading, startBrowser, startOnlineGame } from "../package/windows.ts";
import { serveFolder } from "../support/file-server.ts";
import { lacks } from "../support/needs.ts";
import { startNostrRelay } from "../support/nostr-relay.ts";
import { makeScratchFolder, type ScratchFolder } from "../support/scratch-folder.ts";

/** In each game, holding `key` from the start scores. */
const EXAMPLES = [
  { name: "phaser", title: "Hop", key: "ArrowRight", score: "Coins", main: "src/main.ts" },
  { name: "three", title: "Night Walk", key: "KeyW", score: "Lights", main: "src/main.ts" },
  { name: "pixi", title: "Feeding Time", key: "ArrowRight", score: "Bites", main: "src/main.ts" },
  { name: "react", title: "Snake", key: "ArrowRight", score: "Apples", main: "src/main.tsx" },
  { name: "plain", title: "Keep Up", key: "ArrowRight", score: "Hits", main: "main.js" },
];

let scratch: ScratchFolder;

beforeAll(async () => {
  const { tarball: PADDOCK } = await sharedBuild();
  scratch = await makeScratchFolder();
  await cp("examples", scratch.path, { recursive: true });
  const [steps] = codeBlocks(readPage("examples/plain/README.md"));
  await install(join(scratch.path, "plain"), steps!.code, { PADDOCK });
  // As workspaces, so that what they share is installed once.
  await scratch.write({
    "package.json": JSON.stringify({ workspaces: ["phaser", "three", "pixi", "react"] }),
  });
  await install(scratch.path, 'npm install --workspaces "$PADDOCK"', { PADDOCK });
}, PATIENCE);
afterAll(() => scratch?.remove(), PATIENCE);

const focused = (page: Page, text: string) => page.locator("[data-focus]", { hasText: text }).waitFor();
const isLocked = (page: Page) => page.evaluate(() => document.pointerLockElement !== null);

describe.for(EXAMPLES)("the $name example", { timeout: PATIENCE }, ({ name, title, key, score, main }) => {
  test("needs at most five lines of glue", async () => {
    const lines = (await readFile(join("examples", name, main), "utf8")).split("\n");
    const glue = lines.filter((line) => /mountPaddock|MainMenu|\bui\./.test(line));
    expect(glue.length).toBeGreaterThan(0);
    expect(glue.length).toBeLessThanOrEqual(5);
  });

  test("goes from menu to game, pauses, resumes and quits", { skip: lacks("chromium") }, async () => {
    const folder = join(scratch.path, name);
    if (name !== "plain") await run(folder, "npm", "run", "build");
    const url = `${await serveFolder(scratch.path)}/${name}/${name === "plain" ? "" : "dist/"}`;
    const page = await (await startBrowser({ viewport: { width: 800, height: 450 } }))(url);

    await seeHeading(page, title);
    await focused(page, "Play");
    await page.keyboard.press("Enter");
    await page.getByText(`${score}: 0`).waitFor();
    if (name === "three") await expect.poll(() => isLocked(page)).toBe(true);

    // A player's Escape ends a pointer lock unheard by the page. One that a test sends does not.
    await (name === "three"
      ? page.evaluate(() => document.exitPointerLock())
      : page.keyboard.press("Escape"));
    await focused(page, "Resume");
    expect(await isLocked(page)).toBe(false);
    await press(page, "Resume");
    if (name === "three") await expect.poll(() => isLocked(page)).toBe(true);

    await page.keyboard.down(key);
    await page.getByText(new RegExp(`${score}: [1-9]`)).waitFor();
    await page.keyboard.up(key);

    await page.keyboard.press("KeyP");
    await focused(page, "Resume");
    await page.keyboard.press("ArrowDown");
    await focused(page, "Quit");
    await page.keyboard.press("Enter");
    await seeHeading(page, title);
  });
});

describe("paddock new --engine", { timeout: PATIENCE, skip: lacks("chromium") }, () => {
  const manifestOf = async (folder: string) =>
    JSON.parse(await readFile(join(folder, "package.json"), "utf8"));

  /** Gives the address of its build. It lies among the examples, and so finds their packages installed. */
  async function buildNewGame(engine: string, ...flags: string[]): Promise<string> {
    const game = join(scratch.path, `new-${engine}`);
    await run(scratch.path, "npx", "paddock", "new", game, "--engine", engine, ...flags);
    const { dependencies, devDependencies } = await manifestOf(`examples/${engine}`);
    expect(await manifestOf(game)).toMatchObject({ dependencies, devDependencies });
    expect(await run(game, "npm", "run", "build")).toMatch(/Packed \d+ files into game.zip/);
    return `${await serveFolder(game)}/dist/`;
  }

  test("a PixiJS game with Nostr relays plays online from a static host", async () => {
    const relay = await startNostrRelay();
    onTestFinished(() => relay.close());
    const url = await buildNewGame("pixi", "--relay", relay.url);
    const open = await startBrowser({ viewport: { width: 800, height: 450 } });
    const [host, guest] = [await open(url), await open(url)];
    await startOnlineGame(host, guest);
    await guest.getByText(/: 0$/).first().waitFor();
    await guest.keyboard.down("ArrowRight");
    await host.getByText(/: [1-9]$/).waitFor();
  });

  test("a three.js game with invitations opens their menu", async () => {
    const url = await buildNewGame("three", "--lobbies", "invitations");
    const page = await (await startBrowser({ viewport: { width: 800, height: 450 } }))(url);
    await press(page, "Play online");
    await page
      .getByText(/invitation/i)
      .first()
      .waitFor();
  });
});
