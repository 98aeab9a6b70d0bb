import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import axe from "axe-core";
import { preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";
import { lacks } from "../support/needs.ts";

describe.skipIf(lacks("chromium"))("Storybook", () => {
  let outDir, server, browser, address;

  beforeAll(async () => {
    outDir = mkdtempSync(join(tmpdir(), "paddock-stories-"));
    // A development build keeps Solid's warnings about misuse.
    await promisify(execFile)("node_modules/.bin/storybook", ["build", "--test", "--quiet", "-o", outDir], {
      env: { ...process.env, NODE_ENV: "development" },
    });
    server = await preview({ configFile: false, build: { outDir }, preview: { host: "127.0.0.1", port: 0 } });
    address = server.resolvedUrls.local[0];
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(outDir, { recursive: true, force: true });
  });

  async function open(id, globals = "") {
    const page = await browser.newPage({ reducedMotion: "reduce" });
    await page.goto(`${address}iframe.html?id=${id}&globals=a11y.manual:!true;${globals}`);
    return page;
  }

  test("every story renders with a silent console and no axe violation", { timeout: 480_000 }, async () => {
    const ids = Object.keys(JSON.parse(readFileSync(join(outDir, "index.json"), "utf8")).entries);
    expect(ids).toContain("widgets-spinner--numbers");
    const page = await browser.newPage({ reducedMotion: "reduce" });
    const problems: string[] = [];
    let id = "start";
    page.on("pageerror", (error) => problems.push(`${id}: ${error.message}`));
    page.on("console", (message) => {
      // Chromium's remarks on the speed of its software renderer are not the story's.
      const isOurs =
        ["error", "warning"].includes(message.type()) && !/GL Driver Message/.test(message.text());
      if (isOurs) problems.push(`${id}: ${message.text()}`);
    });
    await page.goto(`${address}iframe.html?id=widgets-label--plain&globals=a11y.manual:!true`);
    await page.locator(".paddock").waitFor();
    await page.evaluate(axe.source);

    for (id of ids) {
      await page.evaluate(
        (storyId) =>
          new Promise((resolve) => {
            const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
            channel.on("storyFinished", (finished) => finished.storyId === storyId && resolve(undefined));
            channel.on("storyUnchanged", resolve);
            channel.emit("setCurrentStory", { storyId, viewMode: "story" });
          }),
        id,
      );
      await page.locator(".paddock [data-widget]:visible").first().waitFor();
      const { violations } = await page.evaluate(() => window.axe.run("#storybook-root"));
      problems.push(
        ...violations.map((found) => `${id}: ${found.id} at ${found.nodes[0].html.slice(0, 200)}`),
      );
    }
    expect(problems).toEqual([]);
  });

  test("the toolbar adds virtual players, whose gamepads move their own selection", async () => {
    const page = await open("widgets-ribbon--choice", "players:3");
    await page.getByRole("group", { name: "Player 3" }).getByRole("button", { name: "right" }).click();
    await expect.poll(() => page.locator("[data-id=racer]").getAttribute("data-focus")).toBe("2");
    expect(await page.locator("[data-id=novice]").getAttribute("data-focus")).toBe("0 1");
  });

  test("the toolbar switches skin and language, and controls change the widget", async () => {
    const page = await open("widgets-spinner--numbers");
    const root = page.locator(".paddock");
    const color = () => root.evaluate((element) => getComputedStyle(element).color);
    const before = await color();
    await page.evaluate(() => {
      const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
      channel.emit("updateGlobals", { globals: { skin: "light", language: "ar" } });
      channel.emit("updateStoryArgs", { storyId: "widgets-spinner--numbers", updatedArgs: { max: 5 } });
    });
    await expect.poll(() => page.getByRole("spinbutton").getAttribute("aria-valuemax")).toBe("5");
    await expect.poll(() => root.getAttribute("dir")).toBe("rtl");
    expect(await color()).not.toBe(before);
  });
});
