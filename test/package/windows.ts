import type { BrowserContextOptions, FrameLocator, Page } from "playwright";
import { expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";

/** A dev server compiles each module as the page first asks for it. */
const WAIT = 120_000;

/** Gives a function that opens a player's window. The test fails if one logs a warning or an error. */
export async function startBrowser(options?: BrowserContextOptions): Promise<(url: string) => Promise<Page>> {
  const browser = await launchChromium();
  const complaints: string[] = [];
  onTestFinished(async () => {
    const before = [...complaints];
    await browser.close();
    expect(before).toEqual([]);
  });
  return async (url) => {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(WAIT);
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (line) => {
      // Software WebGL remarks on its own speed, and Storybook's frame has no icon.
      const isNoise =
        line.text().includes("GL Driver Message") || line.location().url.endsWith("/favicon.ico");
      if (["warning", "error"].includes(line.type()) && !isNoise) complaints.push(line.text());
    });
    await page.goto(url);
    return page;
  };
}

/** A player's page, or the frame in it that holds the game. */
export type Window = Page | FrameLocator;

export const press = (page: Window, name: string): Promise<void> =>
  page.getByRole("button", { name, exact: true }).click();

export const seeHeading = (page: Window, name: string | RegExp): Promise<void> =>
  page.getByRole("heading", { name }).waitFor();

export async function enterQuickPlay(page: Window): Promise<void> {
  await press(page, "Play online");
  await page.locator('[data-id="quick-play"]').click();
  await page.locator('[data-id="lobby-room"]').waitFor();
}

export async function startGame(host: Window, guest: Window): Promise<void> {
  await press(guest, "Ready");
  await host.getByText("Everyone is ready").waitFor();
  await press(host, "Start");
}

/** Takes two players from a main menu through quick play into the game. */
export async function startOnlineGame(host: Window, guest: Window): Promise<void> {
  await enterQuickPlay(host);
  await enterQuickPlay(guest);
  await startGame(host, guest);
}
