import type { Page } from "playwright";
import { expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";

/** A dev server compiles each module as the page first asks for it. */
const WAIT = 180_000;

/** Gives a function that opens a player's window. The test fails if one logs a warning or an error. */
export async function startBrowser(): Promise<(url: string) => Promise<Page>> {
  const browser = await launchChromium();
  const complaints: string[] = [];
  onTestFinished(async () => {
    const before = [...complaints];
    await browser.close();
    expect(before).toEqual([]);
  });
  return async (url) => {
    const page = await browser.newPage();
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

export const press = (page: Page, name: string): Promise<void> =>
  page.getByRole("button", { name, exact: true }).click();

export const seeHeading = (page: Page, name: string | RegExp): Promise<void> =>
  page.getByRole("heading", { name }).waitFor();

/** Takes two players from a main menu through quick play into the game. */
export async function startOnlineGame(host: Page, guest: Page): Promise<void> {
  for (const page of [host, guest]) {
    await press(page, "Play online");
    await page.locator('[data-id="quick-play"]').click();
    await page.locator('[data-id="lobby-room"]').waitFor();
  }
  await press(guest, "Ready");
  await host.getByText("Everyone is ready").waitFor();
  await press(host, "Start");
}
