import type { Browser, Page } from "playwright";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { corpus, lacks } from "../../support/needs.ts";
import { servePage } from "../../support/served-page.ts";

let site: Awaited<ReturnType<typeof servePage>>;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  [site, browser] = await Promise.all([servePage("test/src/skin/page"), launchChromium()]);
  page = await browser.newPage();
});
beforeEach(async () => void (await page.goto(`${site.origin}/index.html`)));
afterAll(async () => {
  await browser?.close();
  site?.close();
});

const show = (change: object) => page.evaluate<string[]>(`show(${JSON.stringify(change)})`);
const style = (selector: string, property: string) =>
  page.$eval(selector, (element, name) => getComputedStyle(element).getPropertyValue(name), property);
const imageOn = async (selector: string) =>
  /skins\/(.*)"/.exec(await style(selector, "border-image-source"))?.[1];

describe("skins made here", () => {
  function addSkin(folder: string, xml: string, ...images: string[]): string {
    const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="96" height="96"/>';
    for (const image of images) site.files.set(`/skins/${image}.svg`, picture);
    site.files.set(`/skins/${folder}/stkskin.xml`, xml);
    return `/skins/${folder}/stkskin.xml`;
  }

  test("elements, image files and colours are each inherited", async () => {
    const base = `<skin><color type="text" r="250" g="240" b="230"/>
      <element type="button" image="plain.svg" left_border="20"/>
      <element type="section" image="panel.svg" common="y"/>
      <element type="tab" image="tab.svg"/></skin>`;
    addSkin("base", base, "base/plain", "base/lit", "base/tab", "common/panel");
    const derived = `<skin base_theme="base">
      <element type="button" state="focused" image="lit.svg"/>
      <element type="tab" state="down" image="own tab.svg"/>
      <element type="tab" image="lost.svg"/></skin>`;

    expect(await show({ skin: addSkin("derived", derived, "derived/own tab") })).toEqual([
      `${site.origin}/skins/derived/stkskin.xml:4:7: the image "lost.svg" cannot be loaded`,
    ]);
    const images = ["message", "start", "panel", "race", "karts"].map((id) => imageOn(`[data-id=${id}]`));
    expect(await Promise.all(images)).toEqual([
      "base/plain.svg",
      "base/lit.svg",
      "common/panel.svg",
      "derived/own%20tab.svg",
      "base/tab.svg",
    ]);
    // The image is twice as high as a button, and by default half of a side border lies outside.
    expect(await style("[data-id=message]", "border-image-width")).toBe("0px 0px 0px 10px");
    expect(await style("[data-id=message]", "border-image-outset")).toBe("0px 0px 0px 5px");
    expect(await style(".paddock", "color")).toBe("rgb(250, 240, 230)");
  });

  test("a skin's own font is fetched from its folder", async () => {
    const request = page.waitForRequest("**/skins/lettered/data/ttf/face.ttf");
    await show({ skin: addSkin("lettered", '<skin><advanced normal_ttf="face.ttf"/></skin>') });
    expect((await request).resourceType()).toBe("font");
  });

  test("a base that is missing, or leads in a circle, is named where it is asked for", async () => {
    await expect(show({ skin: addSkin("orphan", '<skin base_theme="gone"/>') })).rejects.toThrow(
      /orphan\/stkskin.xml:1:1: base_theme "gone" cannot be loaded: .* the server answered 404/,
    );
    addSkin("hen", '<skin base_theme="egg"/>');
    await expect(show({ skin: addSkin("egg", '<skin base_theme="hen"/>') })).rejects.toThrow(
      'hen/stkskin.xml:1:1: base_theme "egg" leads back to this skin',
    );
  });
});

describe.skipIf(!corpus || lacks("fonts"))("SuperTuxKart's own", () => {
  test("skins load without a warning, and one replaces the other at run time", async () => {
    for (const name of ["classic", "classic-ocean"]) {
      expect(await show({ skin: `/corpus/stk/skins/${name}/stkskin.xml` })).toEqual([]);
      expect(await imageOn("[data-id=message]")).toBe(`${name}/glassbutton.png`);
      expect(await imageOn("[data-id=locked]")).toBe("common/glassbutton_deactivated.png");
    }
    await show({ skin: "default" });
    expect(await imageOn("[data-id=message]")).toBeUndefined();
  });

  test("a screen follows the language at run time, and Arabic mirrors it", async () => {
    await show({ menu: "/corpus/stk/gui/screens/options/options_audio.stkgui" });
    const tab = page.locator("[data-id=tab_audio]");
    const [english, before] = [await tab.innerText(), (await tab.boundingBox())!];
    for (const [code, script] of Object.entries({
      pl: /\p{sc=Latn}/u,
      ja: /[\p{sc=Han}\p{sc=Kana}]/u,
      ar: /\p{sc=Arab}/u,
    })) {
      await show({ language: `/corpus/stk/po/${code}.po` });
      expect(await tab.innerText()).not.toBe(english);
      expect(await tab.innerText()).toMatch(script);
      expect(await page.getAttribute(".paddock", "lang")).toBe(code);
    }
    const after = (await tab.boundingBox())!;
    expect(1280 - after.x - after.width).toBeCloseTo(before.x, 0);
  });
});
