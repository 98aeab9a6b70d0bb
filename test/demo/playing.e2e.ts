import type { Page } from "playwright";
import { describe, expect, test } from "vitest";
import { lacks } from "../support/needs.ts";
import { useBuiltGame } from "./built-game.ts";
import {
  A_TIME,
  hostRace,
  hudSays,
  hurryToResults,
  press,
  resultsOn,
  rosterOn,
  showing,
  textOf,
  top,
  widget,
} from "./game-page.ts";

describe.skipIf(lacks("chromium"))("the built game", { timeout: 400_000 }, () => {
  const { open, plugIn, url } = useBuiltGame();

  async function expectFinished(page: Page, ...names: string[]): Promise<void> {
    const rows = await resultsOn(page);
    expect(rows).toEqual(["1", "2", "3", "4", "5", "6"].map((place) => [place, expect.any(String), A_TIME]));
    expect(rows.map(([, name]) => name)).toEqual(expect.arrayContaining(names));
  }

  const pictureOf = (page: Page, selector: string) => () =>
    page
      .locator(`.pd-layer:not([data-covered]) ${selector}`)
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

  // In each race the player first reverses in a circle, which takes brake and steering, then starts again.
  // The barriers bring home a kart that only accelerates, so no test has to steer in time.

  test("is played by keyboard alone, and keeps the lap record", async () => {
    const page = await open();
    await press(page, "Enter", "ArrowRight");
    await textOf(page, "kart-selection").toMatch(/Press to join/);
    await top(page).getByRole("img", { name: "Dart" }).waitFor();
    await press(page, "Enter", "ArrowDown", "ArrowLeft", "ArrowLeft", "ArrowDown", "Enter");
    await showing(page, "tracks");
    await press(page, "Enter");
    for (const key of ["ArrowDown", "ArrowLeft"]) await page.keyboard.down(key);
    await hudSays(page, "Wrong way!");
    for (const key of ["ArrowDown", "ArrowLeft"]) await page.keyboard.up(key);

    await press(page, "Escape");
    await showing(page, "pause");
    expect(await page.locator(".pd-layer:not([data-covered]) .race-canvas").isVisible()).toBe(true);
    await press(page, "ArrowDown", "ArrowDown", "Enter");
    await page.keyboard.down("ArrowUp");
    await hurryToResults(page);
    await expectFinished(page, "Player 1", "Comet");
    await page.keyboard.up("ArrowUp");

    const time = (await resultsOn(page)).find(([, name]) => name === "Player 1")![2]!;
    await press(page, "Enter");
    await expect.poll(() => widget(page, "meadow").getAttribute("aria-label")).toContain(time);
  });

  test("is played by gamepad alone", async () => {
    const page = await open();
    const pad = await plugIn(page);
    await pad.press("select", "select", "down", "left", "left", "down", "select");
    await showing(page, "tracks");
    await pad.press("select");
    await pad.hold("back");
    await pad.tilt(0.9);
    await hudSays(page, "Wrong way!");
    await pad.release("back");
    await pad.tilt(0);

    await pad.press("menu", "down", "down", "select");
    await pad.hold("select");
    await hurryToResults(page);
    await expectFinished(page, "Player 1");
    await pad.release("select");
    await pad.press("down", "down", "select");
    await showing(page, "main-menu");
  });

  test("is played by touch on a phone", async () => {
    const page = await open({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
    const tap = (id: string) => widget(page, id).tap();
    const button = (name: string) => top(page).getByRole("button", { name, exact: true });
    for (const id of ["race", "mammoth", "continue"]) await tap(id);
    for (const laps of ["2", "1"]) {
      await widget(page, "laps").locator('[data-arrow="previous"]').tap();
      await textOf(page, "laps").toContain(laps);
    }
    for (const id of ["continue", "meadow"]) await tap(id);

    const touchPoints = [];
    for (const [id, name] of ["Steer left", "Brake"].entries()) {
      const { x, y, width, height } = (await button(name).boundingBox())!;
      touchPoints.push({ id, x: x + width / 2, y: y + height / 2 });
    }
    const screen = await page.context().newCDPSession(page);
    await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    await hudSays(page, "Wrong way!");
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });

    await button("Pause").tap();
    await tap("restart");
    await hurryToResults(page);
    await expectFinished(page, "Player 1", "Comet");
    await tap("quit");
    await showing(page, "main-menu");
  });

  test("seats four players at once with turning models, and gives each their own kart to drive", async () => {
    const page = await open({ reducedMotion: "no-preference" });
    await press(page, "Enter");
    const pads = [await plugIn(page), await plugIn(page)] as const;
    await press(page, "KeyE");
    for (const pad of pads) await pad.press("select");
    await press(page, "KeyA", "KeyA");
    await pads[1].press("right");
    const models = widget(page, "kart-selection").locator('[data-widget="model-view"][data-state="ready"]');
    const names = () => models.evaluateAll((all) => all.map((model) => model.ariaLabel));
    await expect.poll(names, { timeout: 90_000 }).toEqual(["Comet", "Wisp", "Bumble", "Zest"]);
    const model = pictureOf(page, '[data-player="3"] canvas');
    await expect.poll(model).not.toBe(await model());

    await press(page, "Enter", "KeyE");
    await pads[0].press("select");
    await expect.poll(() => widget(page, "kart-selection").getByText("Ready!").count()).toBe(3);
    await pads[1].press("select");
    await press(page, "ArrowUp", "Enter");
    await showing(page, "tracks");
    await press(page, "Enter");
    await pads[1].hold("back");
    await pads[1].hold("left");
    await hudSays(page, /^(Lap 1\/3 · ){3}Wrong way!$/);
    await pads[0].unplug();
    await showing(page, "pause");
  });

  test("finishes an online race between two pages, with the same results on both", async () => {
    // In real time, since the connection's timeouts read the same clock as the race.
    const host = await open();
    await hostRace(host);
    const guest = await open();
    await press(guest, "ArrowRight", "ArrowRight", "Enter", "Enter");
    await textOf(guest, "setup").toContain("1 lap");
    await press(guest, "Enter");
    await textOf(host, "lobby-room").toContain("Everyone is ready!");
    const names = await rosterOn(host);
    expect(names).toHaveLength(2);

    await press(host, "Enter");
    for (const page of [host, guest]) {
      await showing(page, "race");
      await page.keyboard.down("ArrowUp");
    }
    await expectFinished(host, ...names);
    expect(await resultsOn(guest)).toEqual(await resultsOn(host));
    await host.keyboard.up("ArrowUp");
    await press(host, "Enter");
    for (const page of [host, guest]) await showing(page, "lobby-room");
  });

  test("leaves the host's roster room for four players on a television", async () => {
    const page = await open();
    for (const id of ["host", "continue", "confirm"]) await widget(page, id).click();
    await showing(page, "lobby-room");
    await page.setViewportSize({ width: 1920, height: 1080 });
    const roster = top(page).getByRole("list", { name: "Players" });
    const rows = await roster.evaluate((list) => {
      const [first, second] = [...list.children].map((row) => row.getBoundingClientRect().top);
      return list.clientHeight / (second! - first!);
    });
    expect(rows).toBeGreaterThanOrEqual(4);
  });

  test("keeps its skin, language and controls over a reload", async () => {
    const page = await open();
    await press(page, "ArrowLeft", "Enter", "ArrowDown", "ArrowRight");
    await press(page, "ArrowUp", "ArrowRight", "ArrowRight", "ArrowDown", "ArrowDown", "Enter");
    await top(page).getByRole("dialog").waitFor();
    await press(page, "KeyI");
    await textOf(page, "bind-accelerate").toMatch(/Accelerate\s+I$/);
    await press(page, "ArrowUp", "ArrowUp", "ArrowLeft", "ArrowDown", "ArrowRight");

    await page.reload();
    await textOf(page, "main-menu").toContain("Rennen suchen");
    expect(await page.locator(".paddock").evaluate((root) => getComputedStyle(root).color)).toBe(
      "rgb(20, 28, 48)",
    );
    await press(page, "ArrowLeft", "Enter", "ArrowRight", "ArrowRight");
    await textOf(page, "bind-accelerate").toMatch(/Gas geben\s+I$/);
    await textOf(page, "reset-bindings").not.toMatch(/Reset/);
  });

  test("still drives with the keys that a player bound in the first release", async () => {
    const value = JSON.stringify({ version: 1, value: { keyboard: { up: ["KeyI"], drift: ["KeyC"] } } });
    const origins = [{ origin: new URL(url()).origin, localStorage: [{ name: "paddock.bindings", value }] }];
    const page = await open({ storageState: { cookies: [], origins } });
    for (const id of ["options", "controls"]) await widget(page, id).click();
    await textOf(page, "bind-accelerate").toMatch(/Accelerate\s+I$/);
    await textOf(page, "bind-drift").toMatch(/Drift\s+C$/);
  });

  test("starts in the browser's language, and a damaged setting costs no other", async () => {
    const value = JSON.stringify({ version: 1, value: { skin: "gone", setup: { laps: -1 }, kart: "wisp" } });
    const origins = [{ origin: new URL(url()).origin, localStorage: [{ name: "paddock-karts", value }] }];
    const page = await open({ locale: "ar-EG", storageState: { cookies: [], origins } });
    await textOf(page, "main-menu").toContain("الخيارات");
    expect(await page.locator(".paddock").getAttribute("dir")).toBe("rtl");
    await top(page).getByRole("img", { name: "Wisp" }).waitFor();
  });

  test("shows even its loading screen in the browser's language", async () => {
    const page = await open({ locale: "de" });
    await page.addInitScript(() => {
      const note = () => (window.firstWords ??= document.querySelector('[data-id="loading"]')?.textContent);
      new MutationObserver(note).observe(document, { childList: true, subtree: true });
    });
    await page.reload();
    await showing(page, "main-menu");
    expect(await page.evaluate(() => window.firstWords)).toMatch(/Wird geladen.*Tipp.*Kurve/);
  });

  test("plays a demo race when the main menu is left alone, until a key is pressed", async () => {
    const page = await open();
    await page.clock.install();
    await press(page, "ArrowRight");
    await page.clock.fastForward(20_000);
    const demo = top(page).getByRole("region", { name: "Demo race" });
    await demo.waitFor();
    const race = pictureOf(page, ".race-canvas");
    for (let change = 0; change < 2; change++) await expect.poll(race).not.toBe(await race());
    await press(page, "Enter");
    await demo.waitFor({ state: "detached" });
    expect(await widget(page, "main-menu").isVisible()).toBe(true);
  });
});
