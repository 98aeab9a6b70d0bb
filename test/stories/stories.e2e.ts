import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacks } from "../support/needs.ts";
import { startStorybook } from "./storybook.ts";

describe.skipIf(lacks("chromium"))("Storybook", () => {
  let storybook;
  beforeAll(async () => void (storybook = await startStorybook()));
  afterAll(() => storybook?.stop());

  test("every story renders with a silent console and no axe violation", { timeout: 480_000 }, async () => {
    expect(storybook.ids).toContain("widgets-spinner--numbers");
    expect(await storybook.findProblems()).toEqual([]);
  });

  test("the toolbar adds virtual players, whose gamepads move their own selection", async () => {
    const page = await storybook.open("widgets-ribbon--choice&globals=players:3");
    await page.getByRole("group", { name: "Player 3" }).getByRole("button", { name: "right" }).click();
    await expect.poll(() => page.locator("[data-id=racer]").getAttribute("data-focus")).toBe("2");
    expect(await page.locator("[data-id=novice]").getAttribute("data-focus")).toBe("0 1");
  });

  test("the toolbar switches skin and language, and controls change the widget", async () => {
    const page = await storybook.open("widgets-spinner--numbers");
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
