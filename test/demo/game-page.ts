import type { Browser, BrowserContextOptions, Locator, Page } from "playwright";
import { expect, onTestFinished } from "vitest";

/** The screen or dialog on top. Searching covered ones would make Chromium lay them out, and log that it did. */
export const top = (page: Page): Locator => page.locator(".pd-layer:not([inert])");

export const widget = (page: Page, id: string): Locator => top(page).locator(`[data-id="${id}"]`);

export const rosterOn = (page: Page): Promise<string[]> =>
  top(page).getByRole("list", { name: "Players" }).locator("bdi").allInnerTexts();

export const showing = (page: Page, id: string): Promise<void> => widget(page, id).first().waitFor();

export const textOf = (page: Page, id: string) =>
  expect.poll(() => widget(page, id).innerText(), { timeout: 90_000 });

/** Sends each release right behind its press. Waiting between the two would, on a busy machine, repeat the key. */
export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await Promise.all([page.keyboard.down(key), page.keyboard.up(key)]);
}

/** Waits until the HUD, as screen readers hear it, says this. */
export const hudSays = (page: Page, text: string | RegExp): Promise<void> =>
  widget(page, "race").getByRole("status").filter({ hasText: text }).waitFor({ state: "attached" });

/** Each row of the results as its place, name and time. */
export async function resultsOn(page: Page): Promise<string[][]> {
  await showing(page, "results");
  const rows = await widget(page, "results").getByRole("row").allInnerTexts();
  return rows.map((row) => row.split(/\s*[\t\n]\s*/).filter(Boolean));
}

/** Makes the page's clock, and so its race, run ten times as fast until the results show. No step is left out. */
export async function hurryToResults(page: Page): Promise<void> {
  const setPace = (pace: number) =>
    page.evaluate((factor) => {
      const real = () => Performance.prototype.now.call(performance);
      const [shown, since] = [performance.now(), real()];
      performance.now = () => shown + (real() - since) * factor;
    }, pace);
  await setPace(10);
  await showing(page, "results");
  await setPace(1);
}

export const A_TIME = expect.stringMatching(/^\d:\d\d\.\d\d$/);

export interface GamePage {
  page: Page;
  /** What the page logged or threw, and any request that it made to another host. */
  complaints: string[];
}

/** Opens the main menu in a profile of its own. The page is small and still, since no graphics card draws it. */
export async function openGame(
  browser: Browser,
  url: string,
  options: BrowserContextOptions = {},
): Promise<GamePage> {
  const context = await browser.newContext({
    viewport: { width: 800, height: 450 },
    reducedMotion: "reduce",
    locale: "en",
    ...options,
  });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  page.setDefaultTimeout(150_000);
  const complaints: string[] = [];
  const checkHost = (address: string) =>
    /^(blob|data):/.test(address) || new URL(address).host === new URL(url).host || complaints.push(address);
  // Chromium's software renderer says this of any WebGL canvas.
  page.on(
    "console",
    (message) =>
      message.text().includes("GPU stall") ||
      complaints.push(`${message.text()} ${JSON.stringify(message.location())}`),
  );
  page.on("pageerror", (error) => complaints.push(String(error.stack)));
  page.on("request", (request) => checkHost(request.url()));
  page.on("websocket", (socket) => checkHost(socket.url()));
  await page.goto(url);
  await widget(page, "main-menu").locator('[data-state="ready"]').waitFor();
  // Starting WebGL in software can take so long that the demo race begins, which would swallow the first press.
  await page.dispatchEvent("body", "pointermove");
  return { page, complaints };
}

/** Hosts a race of one lap, by keyboard. */
export async function hostRace(page: Page) {
  await press(
    page,
    "ArrowRight",
    "Enter",
    "ArrowDown",
    "ArrowLeft",
    "ArrowLeft",
    "ArrowDown",
    "Enter",
    "Enter",
  );
  await showing(page, "lobby-room");
}
