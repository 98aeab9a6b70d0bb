import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import axe from "axe-core";
import { preview } from "vite";
import { launchChromium } from "../../scripts/chromium.ts";
import { makeScratchFolder } from "../support/scratch-folder.ts";

/** Builds the stories and serves them to a browser. */
export async function startStorybook() {
  const { path: outDir, remove } = await makeScratchFolder();
  // A development build keeps Solid's warnings about misuse.
  await promisify(execFile)("node_modules/.bin/storybook", ["build", "--test", "--quiet", "-o", outDir], {
    env: { ...process.env, NODE_ENV: "development" },
  });
  const server = await preview({
    configFile: false,
    build: { outDir },
    preview: { host: "127.0.0.1", port: 0 },
  });
  const address = server.resolvedUrls!.local[0];
  const browser = await launchChromium();
  const ids = Object.keys(JSON.parse(readFileSync(join(outDir, "index.json"), "utf8")).entries);

  async function open(id) {
    const page = await browser.newPage({ reducedMotion: "reduce" });
    await page.goto(`${address}iframe.html?id=${id}`);
    return page;
  }

  /** Shows every story, and lists what the console and axe complain of. */
  async function findProblems() {
    const page = await browser.newPage({ reducedMotion: "reduce" });
    const problems: string[] = [];
    let id = "start";
    await page.route("**/favicon.ico", (route) => route.fulfill());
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
      const { violations } = await page.evaluate(() => {
        // A story of several machines shows the same screen, with the same name, once for each.
        const enabled = !document.querySelector(".pd-lobby-story");
        return window.axe.run("#storybook-root", { rules: { "landmark-unique": { enabled } } });
      });
      problems.push(
        ...violations.map((found) => `${id}: ${found.id} at ${found.nodes[0].html.slice(0, 200)}`),
      );
    }
    return problems;
  }

  async function stop() {
    await browser.close();
    await server.close();
    await remove();
  }

  return { ids, open, findProblems, stop };
}
