import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { rename, symlink } from "node:fs/promises";
import { get } from "node:http";
import { join, resolve } from "node:path";
import type { Browser, Page } from "playwright";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";
import { lacks } from "../support/needs.ts";
import { makeScratchFolder, svgOfWidth, type ScratchFolder } from "../support/scratch-folder.ts";

const MENU = "game/gui/screens/menu.stkgui";
const menuOf = (body: string): string =>
  `<stkgui><div width="100%" height="100%" layout="vertical-row">\n${body}\n</div></stkgui>`;
const BUTTONS = menuOf(`<button id="one" text="One" height="2f"/><button id="two" text="Two"/>
<icon id="logo" icon="gui/logo.svg"/>
<icon id="lost" icon="gui/lost.svg"/>`);

describe.skipIf(lacks("chromium"))("paddock view", () => {
  let folder: ScratchFolder;
  let viewer: ChildProcess;
  let url: string;
  let browser: Browser;
  let page: Page;

  const view = (...args: string[]): ChildProcess =>
    spawn(process.execPath, [resolve("bin/paddock.js"), "view", ...args], { cwd: folder.path });
  const widget = (id: string) => page.locator(`[data-id="${id}"]`);
  const imageWidth = (id: string): Promise<number> =>
    widget(id)
      .locator("img")
      .evaluate((image: HTMLImageElement) => image.naturalWidth);

  async function open(query = ""): Promise<void> {
    await page.goto(url + query);
    await page.waitForSelector("html[data-ready]");
  }

  beforeAll(async () => {
    folder = await makeScratchFolder();
    await folder.write({
      [MENU]: BUTTONS,
      "game/notes.txt": "private",
      "game/.hidden/a.svg": "private",
      "outside.svg": "private",
      "game-2/a.svg": "private",
      "skins/lettered/stkskin.xml": '<skin><advanced normal_ttf="face.ttf"/></skin>',
      "skins/lettered/data/ttf/face.ttf": "",
      "skins/notes.txt": "private",
      "de.po": 'msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Two"\nmsgstr "Zwei"\n',
    });
    await symlink(join(folder.path, "outside.svg"), join(folder.path, "game/link.svg"));
    viewer = view(MENU, "--port", "0", "--language", "de.po", "--skin", "skins/lettered");
    url = await new Promise((found, failed) => {
      let errors = "";
      viewer.stderr!.on("data", (text) => (errors += text));
      viewer.stdout!.once("data", (text) => found(/http:\S+/.exec(text)![0]));
      viewer.once("exit", () => failed(new Error(errors)));
    });
    browser = await launchChromium();
    page = await browser.newPage();
  });

  beforeEach(() => folder.write({ [MENU]: BUTTONS, "game/gui/logo.svg": svgOfWidth(30) }));

  afterAll(async () => {
    await browser?.close();
    const exit = once(viewer, "exit");
    viewer.kill("SIGINT");
    expect((await exit)[0]).toBe(0);
    await folder.remove();
  });

  test("shows the menu translated and navigable, at the font height asked for", async () => {
    await open("?fontHeight=20");
    expect((await widget("one").boundingBox())?.height).toBe(40);
    expect(await imageWidth("logo")).toBe(30);
    await page.keyboard.press("ArrowDown");
    await expect.poll(() => page.locator("[data-focus]").textContent()).toBe("Zwei");
  });

  test("a missing image is a marked placeholder and a warning with its line, until it is saved", async () => {
    await open();
    expect(decodeURIComponent((await widget("lost").locator("img").getAttribute("src"))!)).toContain(
      "missing: lost.svg",
    );
    expect(await imageWidth("lost")).toBeGreaterThan(0);
    expect(await page.locator("details").textContent()).toContain(
      'menu.stkgui:4:1: the image "gui/lost.svg"',
    );
    await folder.write({ "game/gui/lost.svg": svgOfWidth(7), "game/gui/logo.svg": svgOfWidth(55) });
    await expect.poll(async () => [await imageWidth("lost"), await imageWidth("logo")]).toEqual([7, 55]);
  });

  test("follows saves, shows an error with its line, and recovers", async () => {
    await open();
    await folder.write({ [MENU]: menuOf('<label text="<img src=x>"/>') });
    await expect
      .poll(() => page.getByRole("alert").textContent())
      .toMatch(/menu\.stkgui:2:14: unescaped `<`/);
    expect(await page.locator(".viewer-fault").textContent()).toContain('2 │ <label text="<img src=x>"/>');

    // As editors do that write a copy and rename it.
    await folder.write({ "draft.tmp": menuOf('<button id="saved" text="Saved"/>') });
    await rename(join(folder.path, "draft.tmp"), join(folder.path, MENU));
    await expect.poll(() => widget("saved").getAttribute("data-focus")).toBe("0");
    expect(await page.getByRole("alert").filter({ hasText: "unescaped" }).count()).toBe(0);
  });

  test("a skin's own font is served", async () => {
    const [font] = await Promise.all([page.waitForResponse("**/face.ttf"), open()]);
    expect(font.status()).toBe(200);
  });

  test("a wrong font height is an error in the page", async () => {
    await open("?fontHeight=big");
    expect(await page.getByRole("alert").textContent()).toContain('from 1 to 1000, not "big"');
  });

  /** Unlike fetch, this sends the path as it is written. */
  const statusOf = (path: string, headers = {}): Promise<number | undefined> =>
    new Promise((answered) =>
      get(url, { path, headers }, (response) => answered(response.resume().statusCode)),
    );

  test("serves images of the asset folder, and nothing else", async () => {
    expect(await statusOf("/assets/gui/logo.svg")).toBe(200);
    const escapes = [
      "../outside.svg",
      "%2e%2e/outside.svg",
      "..%2foutside.svg",
      "..\\outside.svg",
      "../game-2/a.svg",
    ];
    const others = [
      "link.svg",
      "notes.txt",
      ".hidden/a.svg",
      "gui",
      "%",
      "a%00.svg",
      `${folder.path}/outside.svg`,
    ];
    for (const path of [...escapes, ...others]) {
      for (const area of ["/assets/", "/", "/skins/", "/language/"]) {
        expect(await statusOf(area + path), area + path).toBe(404);
      }
    }
    expect(await statusOf("/menu.json", { host: "rebound.test" })).toBe(403);
  });

  test.each([
    [["absent.stkgui"], "absent.stkgui: there is no such file"],
    [[MENU, "--skin", "de.po"], "paddock view: de.po/stkskin.xml: there is no such file"],
    [[MENU, "--assets", "de.po/gui"], "paddock view: --assets de.po/gui is not a folder"],
    [[MENU, "--assets", "nowhere"], "--assets nowhere is not a folder"],
  ])("%j exits with status 1 and the cause", async (args, cause) => {
    const failing = view(...args);
    const [[message], [status]] = await Promise.all([once(failing.stderr!, "data"), once(failing, "exit")]);
    expect([status, String(message)]).toEqual([1, expect.stringContaining(cause)]);
  });
});
