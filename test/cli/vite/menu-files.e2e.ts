import solid from "@solidjs/vite-plugin";
import type { Browser, Page } from "playwright";
import { build, createServer, preview, type InlineConfig } from "vite";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { menuFiles } from "../../../cli/vite/menu-files.ts";
import { launchChromium } from "../../../scripts/chromium.ts";
import { sourceAliases } from "../../../scripts/source-aliases.ts";
import { lacks } from "../../support/needs.ts";
import { makeScratchFolder, svgOfWidth, type ScratchFolder } from "../../support/scratch-folder.ts";
import { controls, paramsFile, section } from "../../support/speed-dreams-xml.ts";

const mainMenu = (text: string): string => `<stkgui><div layout="vertical-row">
<button id="go" text="${text}"/><icon id="a" icon="gui/a b.svg"/><icon id="b" icon="gui/#2.svg"/><icon id="c" icon="gui/lost.svg"/>
</div></stkgui>`;

const PROJECT = {
  "index.html": '<!doctype html><script type="module" src="./main.tsx"></script>',
  "main.tsx": `
    import { render } from "@solidjs/web";
    import { Paddock, useStack } from "solid-paddock";
    import Main from "./gui/screens/main.stkgui";
    import Race, { menu } from "./race.xml?menu";
    function Start() {
      const stack = useStack();
      const Next = () => <Race bind={{ laps: { children: menu.properties.laps } }} />;
      return <Main bind={{ go: { onPress: () => stack.push(Next) } }} />;
    }
    render(() => <Paddock start={Start} />, document.body);`,
  "gui/screens/main.stkgui": mainMenu("Go `${1}`"),
  "gui/a b.svg": svgOfWidth(11),
  "gui/#2.svg": svgOfWidth(22),
  "race.xml": paramsFile(
    controls("dynamic", { laps: { type: "label" } }),
    section("properties", { laps: 7 }),
  ),
};

describe.skipIf(lacks("chromium"))("importing menu files with Vite", () => {
  let project: ScratchFolder;
  let browser: Browser;
  const config = (): InlineConfig => ({
    root: project.path,
    configFile: false,
    logLevel: "silent",
    cacheDir: `${project.path}/.vite`,
    plugins: [menuFiles(), solid()],
    resolve: { alias: sourceAliases },
    server: { host: "127.0.0.1", port: 0 },
    preview: { host: "127.0.0.1", port: 0 },
  });

  beforeAll(async () => {
    // Inside the checkout, so that the project's imports resolve.
    project = await makeScratchFolder(".cache");
    browser = await launchChromium();
  });
  beforeEach(() => project.write(PROJECT));
  afterAll(async () => {
    await browser?.close();
    await project.remove();
  });

  async function open(url: string): Promise<Page> {
    const page = await browser.newPage();
    await page.goto(url, { waitUntil: "commit" });
    await expect
      .poll(() => page.locator('[data-id="go"]').textContent(), { timeout: 90_000 })
      .toBe("Go `${1}`");
    const widths = () => page.evaluate(() => Array.from(document.images, (image) => image.naturalWidth));
    await expect.poll(widths).toEqual([11, 22, 128]);
    return page;
  }

  test("a build bundles the menus and their images", async () => {
    await build(config());
    const server = await preview(config());
    try {
      const page = await open(server.resolvedUrls!.local[0]!);
      await page.click('[data-id="go"]');
      await expect.poll(() => page.locator('[data-id="laps"]').textContent()).toBe("7");
    } finally {
      await server.close();
    }
  });

  test("the development server follows a saved menu", async () => {
    const server = await (await createServer(config())).listen();
    try {
      const page = await open(server.resolvedUrls!.local[0]!);
      await project.write({ "gui/screens/main.stkgui": mainMenu("Saved") });
      await expect
        .poll(() => page.locator('[data-id="go"]').textContent(), { timeout: 60_000 })
        .toBe("Saved");
    } finally {
      await server.close();
    }
  });

  test("a broken menu fails the build with its line and column", async () => {
    await project.write({ "gui/screens/main.stkgui": "<stkgui>\n<div></stkgui>" });
    await expect(build(config())).rejects.toThrow("main.stkgui:2:6: missing end tag for element div");
  });
});
