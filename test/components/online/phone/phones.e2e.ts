import type { Browser } from "playwright";
import { startLobbyServer, type LobbyServer } from "solid-paddock/server";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../../../scripts/chromium.ts";
import { lacks } from "../../../support/needs.ts";
import { startNostrRelay } from "../../../support/nostr-relay.ts";
import { metric } from "../../../support/services.ts";
import type { BigScreen } from "./page/main.tsx";
import { buildPhoneSite, openPhone } from "./phone-site.ts";

declare const bigScreen: BigScreen;

describe.skipIf(lacks("chromium"))("a phone, in a real page with real touches", () => {
  let browser: Browser;
  let server: LobbyServer;
  beforeAll(async () => {
    const [site, launched] = await Promise.all([buildPhoneSite(), launchChromium()]);
    [browser, server] = [launched, await startLobbyServer({ static: site.path })];
    return () => Promise.all([browser.close(), server.close(), site.remove()]);
  }, 180_000);

  test("finds the big screen through a Nostr relay", async () => {
    const relay = await startNostrRelay();
    onTestFinished(() => relay.close());
    const big = await browser.newPage();
    await big.goto(`${server.url}/?relay=${relay.url}`);
    const { page } = await openPhone(browser, big);
    onTestFinished(async () => void (await Promise.all([big.close(), page.close()])));
    await page.locator('[data-id="a"]').tap();
    await expect.poll(() => big.evaluate(() => bigScreen.heard)).toEqual(["go 1"]);
    expect(await metric(server.url, "paddock_connections_total")).toBe(0);
  }, 180_000);

  test("steers and presses at once, neither scrolls nor zooms, types, and survives a lock and a reload", async () => {
    const big = await browser.newPage();
    await big.goto(server.url);
    const { page, pointOn, touch } = await openPhone(browser, big);
    const faults: Error[] = [];
    for (const each of [big, page]) each.on("pageerror", (error) => faults.push(error));
    const held = () =>
      big.evaluate(() => ["left", "right", "option"].filter((action) => bigScreen.players.isHeld(action, 1)));
    const heard = () => big.evaluate(() => bigScreen.heard);
    const stick = '[data-widget="phone-stick"]';
    await page.getByRole("heading", { name: "Player 2" }).waitFor();

    const thumb = { id: 1, ...(await pointOn(stick, -0.4)) };
    const finger = { id: 2, ...(await pointOn('[data-id="x"]')) };
    await touch("touchStart", thumb);
    await touch("touchStart", thumb, finger);
    await expect.poll(held).toEqual(["left", "option"]);
    // Both slide far apart, as in a pinch.
    for (const step of [1, 2, 3, 4])
      await touch("touchMove", { ...thumb, x: thumb.x - 10 * step }, { ...finger, x: finger.x + 60 * step });
    expect(await page.evaluate(() => [visualViewport!.scale, scrollX, scrollY])).toEqual([1, 0, 0]);
    await touch("touchEnd", { ...finger, x: finger.x + 240 });
    await expect.poll(held).toEqual(["left"]);

    // Playwright keeps its pages visible, so this is what a page learns when its phone is locked.
    await page.evaluate(() => {
      Object.defineProperty(document, "visibilityState", { value: "hidden" });
      document.dispatchEvent(new Event("visibilitychange"));
    });
    await expect.poll(held).toEqual([]);
    await big.getByText("Player 2 (away)").waitFor();
    await touch("touchEnd");
    await page.reload();
    await page.getByRole("heading", { name: "Player 2" }).waitFor();
    await page.locator('[data-id="a"]').tap();
    await expect.poll(heard).toEqual(["go 1"]);

    await touch("touchStart", await pointOn(stick, 0, 0.4));
    await touch("touchEnd");
    await page.getByRole("textbox", { name: "Name" }).tap();
    await page.keyboard.type("Bo");
    await page.keyboard.press("Enter");
    await expect.poll(heard).toEqual(["go 1", "Bo 1"]);
    expect(faults).toEqual([]);
  }, 180_000);
});
