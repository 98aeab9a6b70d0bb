import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Browser, Page } from "playwright";
import type { GamepadButtonName, VirtualGamepad } from "solid-paddock/testing";
import { preview } from "vite";
import { afterEach, beforeAll, expect } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";
import { pageScript } from "../support/page-script.ts";
import { makeScratchFolder } from "../support/scratch-folder.ts";
import { openGame } from "./game-page.ts";

/** Builds the game and serves it with a lobby server. A page that logs or throws anything fails its test. */
export function useBuiltGame() {
  let browser: Browser;
  let url: string;
  let gamepadScript: string;
  let complaints: string[][] = [];

  beforeAll(async () => {
    const folder = await makeScratchFolder();
    // In a process of its own, since Vitest's NODE_ENV would make it a development build.
    await promisify(execFile)(
      process.execPath,
      ["node_modules/vite/bin/vite.js", "build", "--outDir", folder.path],
      {
        env: { ...process.env, NODE_ENV: "production" },
      },
    );
    // Under a path, which only relative URLs survive.
    const server = await preview({
      base: "/karts/",
      logLevel: "warn",
      build: { outDir: folder.path },
      preview: { host: "127.0.0.1", port: 0 },
    });
    url = server.resolvedUrls!.local[0]!;
    gamepadScript = await pageScript(
      new URL("../../src/testing/virtual-gamepad.ts", import.meta.url),
      "gamepads",
    );
    browser = await launchChromium();
    return async () => {
      await browser.close();
      await server.close();
      await folder.remove();
    };
  });

  afterEach(() => {
    const all = complaints.flat();
    complaints = [];
    expect(all.join("\n")).toBe("");
  });

  async function open(options?: Parameters<typeof openGame>[2]): Promise<Page> {
    const opened = await openGame(browser, url, options);
    complaints.push(opened.complaints);
    return opened.page;
  }

  async function plugIn(page: Page) {
    await page.evaluate(gamepadScript);
    const pad = await page.evaluateHandle<VirtualGamepad>("gamepads.plugInGamepad()");
    return {
      press: (...buttons: GamepadButtonName[]) => pad.evaluate((own, names) => own.press(...names), buttons),
      hold: (button: GamepadButtonName) => pad.evaluate((own, name) => own.hold(name), button),
      release: (button: GamepadButtonName) => pad.evaluate((own, name) => own.release(name), button),
      tilt: (x: number) => pad.evaluate((own, amount) => own.tilt(amount, 0), x),
      unplug: () => pad.evaluate((own) => own.unplug()),
    };
  }

  return { open, plugIn, url: () => url, browser: () => browser };
}
