import { existsSync, readFileSync } from "node:fs";
import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openExamples } from "../../../docs/.site/examples/open.ts";
import { widgetPages } from "../../../docs/.site/examples/widget-examples.ts";
import { lacks } from "../../support/needs.ts";

describe.skipIf(lacks("chromium"))("the built examples of the widgets' pages", () => {
  let examples;
  beforeAll(async () => void (examples = await openExamples()));
  afterAll(() => examples?.close());

  test.each(widgetPages())(
    "%s runs with no error or axe violation, and its page has its picture",
    async (name) => {
      await examples.show(name);
      await examples.page.evaluate(axe.source);
      const { violations } = await examples.page.evaluate(() => window.axe.run());
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(readFileSync(`docs/widgets/${name}.md`, "utf8")).toContain(`](../images/widgets/${name}.png)`);
      expect(existsSync(`docs/images/widgets/${name}.png`)).toBe(true);
    },
  );

  test("inside another page, an example leaves the keys alone until it is tried", async () => {
    const { page } = examples;
    await examples.show("spinner");
    const address = page.url();
    await page.goto(new URL("?widget=", address).href);
    await page.setContent(`<input autofocus><iframe src="${address}" width="600" height="300"></iframe>`);
    const frame = page.frameLocator("iframe");
    await frame.locator(".pd-spinner[data-focus]").waitFor();
    expect(await page.evaluate(() => document.activeElement!.localName)).not.toBe("iframe");
    await frame.getByRole("button", { name: "Try it" }).click();
    await frame.locator(".pd-spinner:focus").waitFor();
    await page.keyboard.press("ArrowRight");
    await expect
      .poll(() => frame.getByRole("spinbutton", { name: "Laps" }).getAttribute("aria-valuenow"))
      .toBe("4");
  });

  test.each([
    ["en", "ltr", ["-1 1", "1"]],
    ["ku", "ltr", ["-1 1", "1"]],
    ...["ar", "ku", "syr", "ks", "azb", "pa-PK"].map((code) => [code, "rtl", ["1", "-1 1"]]),
  ])("arrows point the right way in %s written %s", async (lang, dir, scales) => {
    await examples.show("combo-box");
    const found = await examples.page.evaluate(
      (attributes) => {
        Object.assign(document.querySelector(".paddock")!, attributes);
        return [...document.querySelectorAll(".pd-chevron")].map((arrow) => getComputedStyle(arrow).scale);
      },
      { lang, dir },
    );
    expect(found).toEqual(scales);
  });
});
