import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../../scripts/system-packages.ts";
import { lacks } from "../../support/needs.ts";
import { servePage } from "../../support/served-page.ts";

function textsThatSpill() {
  return [...document.querySelectorAll(".pd-fit")].flatMap((text) => {
    const widget = text.closest<HTMLElement>("[data-widget]")!;
    return text.getBoundingClientRect().height > widget.offsetHeight + 1 ? widget.dataset.id : [];
  });
}

/** The innermost widget or item with the focus, if the page shows it at its place. */
function focusInSight() {
  document.getAnimations().forEach((animation) => animation.finish());
  const focused = [...document.querySelectorAll<HTMLElement>("[data-focus]")].at(-1)!;
  const { x, y, width, height } = focused.getBoundingClientRect();
  return focused.contains(document.elementFromPoint(x + width / 2, y + height / 2)) && focused.dataset.id;
}

test.skipIf(lacks("firefox"))(
  "in Firefox, texts fit their widgets and the keyboard works a menu",
  async () => {
    const [site, browser] = await Promise.all([
      servePage("test/components/shell/page"),
      launch({ browser: "firefox", executablePath: findProgram("firefox-esr", "firefox") }),
    ]);
    onTestFinished(site.close);
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(`${site.origin}/index.html`);
    const textOf = (selector: string) => page.$eval(selector, (element) => element.textContent);

    expect(await page.evaluate(textsThatSpill)).toEqual([]);

    for (const [keys, id] of [
      ["Space", "answer"],
      ["A c e Tab Tab Tab", "answer"],
      ["ArrowDown ArrowRight", "cancel"],
      ["ArrowLeft Space", "ask"],
      ["ArrowRight Space", "music"],
      ["ArrowDown Enter End", "Fog"],
      ["Enter ArrowDown End", "track99999"],
      ["ArrowDown End", "kart99999"],
    ]) {
      for (const key of keys.split(" ")) await page.keyboard.press(key === "Space" ? " " : key);
      await expect.poll(() => page.evaluate(focusInSight), { message: keys }).toBe(id);
    }
    expect(await page.$eval("[data-id=music]", (box) => box.ariaChecked)).toBe("true");
    expect([await textOf("h1"), await textOf("[data-id=weather]"), errors]).toEqual([
      "Hello, Ace",
      "Fog",
      [],
    ]);
  },
);
