import { readdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Page } from "playwright";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { lacks } from "../support/needs.ts";
import { makeScratchFolder, type ScratchFolder } from "../support/scratch-folder.ts";
import { freePort } from "../support/services.ts";
import { save } from "./save.ts";
import { attempt, install, PATIENCE, run, serve } from "./terminal.ts";
import { press, seeHeading, startBrowser, startOnlineGame } from "./windows.ts";

const NAME = `Café's "$(game)" 2`;
const paddockNew = ["node", resolve("bin/paddock.js"), "new"];
let scratch: ScratchFolder;
let game: string;

beforeAll(async () => {
  scratch = await makeScratchFolder();
  game = join(scratch.path, "my game");
}, PATIENCE);
afterAll(() => scratch?.remove(), PATIENCE);

test("paddock new overwrites nothing", { timeout: PATIENCE }, async () => {
  await scratch.write({ "taken/index.html": "mine" });
  const causes = {
    taken: "taken is not empty: it holds index.html. Give a new or empty folder",
    "taken/index.html": "cannot write taken/index.html: a file is in the way",
  };
  for (const [folder, cause] of Object.entries(causes)) {
    const outcome = await attempt(scratch.path, ...paddockNew, folder);
    expect(outcome).toMatchObject({ status: 1, stderr: `paddock new: ${cause}\n` });
  }
  expect(await readdir(join(scratch.path, "taken"))).toEqual(["index.html"]);
  expect(await readFile(join(scratch.path, "taken/index.html"), "utf8")).toBe("mine");
});

describe("the starter game, written from a checkout", { timeout: PATIENCE }, () => {
  const inBrowser = { skip: lacks("chromium") };
  let printed: string;

  beforeAll(async () => {
    printed = await run(scratch.path, ...paddockNew, NAME);
    // It must not depend on where it was written.
    await run(scratch.path, "cp", "-R", NAME, game);
    await install(game, "npm install");
  }, PATIENCE);

  async function edit(file: string, from: string, to: string): Promise<void> {
    const path = join(game, "src", file);
    const before = await readFile(path, "utf8");
    expect(before).toContain(from);
    onTestFinished(() => save(path, before));
    await save(path, before.replace(from, to));
  }

  const steps = (page: Page) => page.getByRole("progressbar").last().getAttribute("aria-valuenow");
  const devServer = async () => serve(game, "npm", "run", "dev", "--", "--port", String(await freePort()));

  test("its folder's name stays text, in the command that it prints and in package.json", async () => {
    const goThere = /^ {2}(cd .*)$/m.exec(printed)![1];
    expect(await run(scratch.path, "sh", "-c", `${goThere} && npm pkg get name`)).toBe('"cafe-s-game-2"\n');
  });

  test("passes its own tests", async () => {
    expect(await run(game, "npm", "test")).toMatch(/Tests +2 passed/);
  });

  test("npm start builds it and hosts a race between two windows", inBrowser, async () => {
    const url = await serve(game, "npm", "start", "--", "--port", "0");
    const open = await startBrowser();
    const [host, guest] = [await open(url), await open(url)];
    expect(await readdir(game)).toContain("game.zip");
    await startOnlineGame(host, guest);
    await guest.locator('[data-id="run"][data-focus]').waitFor();
    for (let step = 0; step < 20; step++) await guest.keyboard.press("Enter");
    await seeHeading(guest, /wins!/);
    await press(host, "Continue");
    await press(guest, "Ready");
  });

  test("editing screens keeps the stack where it is, in a lobby too", inBrowser, async () => {
    const url = await devServer();
    const open = await startBrowser();
    const [host, guest] = [await open(url), await open(url)];
    await startOnlineGame(host, guest);
    await press(guest, "Run");
    await expect.poll(() => steps(host)).toBe("1");
    await edit("online-race.tsx", "({ name, steps", "({ name: `Runner ${id}`, steps");
    for (const page of [host, guest])
      await page
        .getByText(/^Runner/)
        .first()
        .waitFor();
    await edit("race.tsx", "Go, go, go!", "Faster!");
    for (const page of [host, guest]) await seeHeading(page, "Faster!");
    await press(guest, "Run");
    await expect.poll(() => steps(host)).toBe("2");
    await Promise.all([guest.close(), host.close()]);

    // A screen under the top one.
    const alone = await open(url);
    await press(alone, "Race the robot");
    await edit("main-menu.tsx", "The fastest thumb wins.", "Thumbs up.");
    await alone.getByText("Thumbs up.").waitFor({ state: "attached" });
    await seeHeading(alone, "Faster!");
    await alone.keyboard.press("Escape");
    await alone.getByText("Thumbs up.").waitFor();
  });

  test("Storybook shows its stories, one of them on three machines", inBrowser, async () => {
    const url = await serve(game, "npm", "run", "stories", "--", "--port", String(await freePort()));
    const page = await (await startBrowser())(`${url}/iframe.html?id=race--won`);
    await seeHeading(page, "Tortoise wins!");
    await page.goto(`${url}/iframe.html?id=online--race`);
    await page.getByRole("button", { name: "Run", exact: true }).nth(2).click();
    await expect.poll(() => page.locator('[role="progressbar"][aria-valuenow="1"]').count()).toBe(3);
  });
});
