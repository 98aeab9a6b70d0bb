import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { launch } from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { findProgram } from "../../../scripts/system-packages.ts";
import { lacks } from "../../support/needs.ts";
import { servePage } from "../../support/served-page.ts";
import { descriptor } from "./pixel-font.ts";

interface Page {
  goto(url: string): Promise<unknown>;
  evaluate(script: string): Promise<unknown>;
}

describe.skipIf(lacks("fonts"))("fonts from a server", () => {
  let site: Awaited<ReturnType<typeof servePage>>;

  beforeAll(async () => {
    site = await servePage("test/src/text/page");
    const real = execFileSync("fc-match", ["--format=%{file}", "DejaVu Sans Mono"], { encoding: "utf8" });
    site.files.set("/fonts/real.ttf", readFileSync(real));
  });
  afterAll(() => site?.close());

  async function check(page: Page, coloured: number[]): Promise<void> {
    await page.goto(`${site.origin}/index.html`);
    for (const [name, colours] of Object.entries({ plain: '"#fff", "#fff"', coloured: '"#f00", "#00f"' })) {
      const bytes = (await page.evaluate(`pageBytes(${colours})`)) as number[];
      site.files.set(`/fonts/pages/${name} 0.png`, Uint8Array.from(bytes));
      site.files.set(`/fonts/${name}.fnt`, descriptor(`pages\\${name} 0.png`));
    }
    const expected = { isMonospaced: true, digit: [38, 20], plain: [0, 255, 0, 255], coloured };
    expect(await page.evaluate("inPage()")).toEqual(expected);
    expect(await page.evaluate("inWorker()")).toEqual(expected);
  }

  test("work in Chromium's pages and workers", async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    await check(await browser.newPage(), [0, 0, 255, 255]);
  });

  test.skipIf(lacks("firefox"))(
    "work in Firefox's, where a coloured bitmap font takes the text's colour",
    async () => {
      const browser = await launch({
        browser: "firefox",
        executablePath: findProgram("firefox-esr", "firefox"),
      });
      onTestFinished(() => browser.close());
      await check(await browser.newPage(), [0, 255, 0, 255]);
    },
  );
});
