import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Page } from "playwright";
import { beforeAll, describe, expect, test } from "vitest";
import { sharedBuild } from "../package/shared-build.ts";
import { PATIENCE } from "../package/terminal.ts";
import { startBrowser } from "../package/windows.ts";
import { serveFolder } from "../support/file-server.ts";
import { lacks } from "../support/needs.ts";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");
let site: string;
let pages: string[];

beforeAll(async () => {
  site = join((await sharedBuild()).clone, "dist/manual");
  pages = readdirSync(site, { recursive: true, encoding: "utf8" }).filter(
    (path) => path.endsWith(".html") && !/^(play|live)\/|^404/.test(path),
  );
}, PATIENCE);

const read = (path: string): string => readFileSync(join(site, path), "utf8");

function isBroken(link: string, page: string): boolean {
  const { origin, pathname, hash } = new URL(link, `http://site/${page}`);
  if (origin !== "http://site") return false;
  const path = decodeURIComponent(pathname).replace(/\/$/, "/index.html");
  if (!existsSync(join(site, path))) return true;
  return hash.length > 1 && !read(path).includes(`id="${decodeURIComponent(hash.slice(1))}"`);
}

test("every link, picture and frame of every page leads somewhere", () => {
  expect(pages).toContain("reference/net/interfaces/Session.html");
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/<(?:a|img|iframe|link|script)\b[^>]*? (?:href|src)="([^"]+)"/g)]
      .filter(([, link]) => isBroken(link, page))
      .map(([, link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
  expect(["gone.html", "#gone", "ship.html"].map((link) => isBroken(link, "index.html"))).toEqual([
    true,
    true,
    false,
  ]);
});

test("llms.txt has a title, a summary, the main calls, and links to each page's Markdown", () => {
  const text = read("llms.txt");
  expect(text).toMatch(/^# Paddock\n\n> [^]*mountPaddock\([^]*\n## Start here\n\n- \[/);
  const links = [...text.matchAll(/^- \[.+?\]\((.+?)\)/gm)].map(([, link]) => link);
  expect(links).toContain("/widgets/button.md");
  expect(links.filter((link) => isBroken(link, "llms.txt"))).toEqual([]);
});

test("each widget's page has a live example", () => {
  const widgets = pages.filter((page) => page.startsWith("widgets/"));
  expect(widgets.length).toBeGreaterThan(20);
  expect(widgets.filter((page) => !read(page).includes('src="/live/?widget='))).toEqual([]);
});

async function violations(page: Page): Promise<string[]> {
  await page.addScriptTag({ path: AXE });
  // What the frames show is checked with the stories.
  const { violations } = await page.evaluate(() => axe.run({ iframes: false }));
  return violations.map(
    ({ id, nodes }) => `${page.url()}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
  );
}

describe("in a browser", { timeout: PATIENCE, skip: lacks("chromium") }, () => {
  test("the demo plays on the first page, search finds an export, and an example runs", async () => {
    const url = await serveFolder(site);
    const page = await (await startBrowser())(url);
    await page.frameLocator("iframe").locator('[data-id="online"]').click();
    await page.frameLocator("iframe").locator('[data-id="quick-play"]').click();
    await page.frameLocator("iframe").locator('[data-id="lobby-room"]').waitFor();

    await page.getByRole("button", { name: "Search" }).click();
    await page.getByRole("searchbox").fill("mountPaddock");
    await page.locator('a[href*="functions/mountPaddock"]').first().click();
    await page.getByRole("heading", { name: "mountPaddock", level: 1 }).waitFor();

    await page.goto(`${url}/widgets/button.html`);
    await page.frameLocator("iframe").getByRole("button", { name: "Try it" }).click();
    await page.frameLocator("iframe").getByRole("button", { name: "Race" }).click();
    await page.frameLocator("iframe").getByText("Player 1 starts").waitFor();
  });

  // One page of each kind. PADDOCK_EVERY_PAGE=1 takes them all, and twenty minutes.
  const KINDS = [
    "index",
    "add-menus",
    "figures",
    "widgets/spinner",
    "examples/phaser",
    "reference/net/index",
    "reference/net/interfaces/Session",
  ];

  test.for([
    { screen: "a desktop, light", viewport: { width: 1440, height: 900 }, colorScheme: "light" },
    { screen: "a phone, dark", viewport: { width: 390, height: 800 }, colorScheme: "dark" },
  ] as const)(
    "axe finds no violation on $screen, and no page is wider than the screen",
    async ({ viewport, colorScheme }) => {
      const url = await serveFolder(site);
      const page = await (await startBrowser({ viewport, colorScheme }))("about:blank");
      const found = [];
      for (const path of process.env.PADDOCK_EVERY_PAGE ? pages : KINDS.map((kind) => `${kind}.html`)) {
        await page.goto(`${url}/${path}`);
        await page.waitForFunction(() => "__vue_app__" in document.getElementById("app"));
        found.push(...(await violations(page)));
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
          viewport.width,
        );
      }
      expect(found).toEqual([]);
    },
  );
});
