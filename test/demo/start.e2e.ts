import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import type { Page } from "playwright";
import { describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";
import { lacks } from "../support/needs.ts";
import { openGame, press, rosterOn, showing, textOf } from "./game-page.ts";

/** Runs what `npm start` runs once it has installed. */
function start(port: string) {
  const child = spawn(process.execPath, ["--import", "tsx", "scripts/start.ts"], {
    // Vitest's NODE_ENV would not be a user's.
    env: { ...process.env, PORT: port, NODE_ENV: undefined },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const)
    child[stream].on("data", (data) => (output[stream] += data));
  const status = once(child, "close").then(([code]) => code as number | null);
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, output, status };
}

test("a busy port is named, with the way out", async () => {
  const taken = createServer().listen(0, "127.0.0.1");
  await once(taken, "listening");
  onTestFinished(() => void taken.close());
  const { port } = taken.address() as AddressInfo;
  const { output, status } = start(String(port));
  expect(await status).toBe(1);
  expect(output.stderr).toContain(
    `Port ${port} is already in use. Stop what uses it, or choose another: PORT=`,
  );
});

test("a PORT that is no port is refused", async () => {
  const { output, status } = start("eighty");
  expect(await status).toBe(1);
  expect(output.stderr).toBe('PORT must be a whole number from 0 to 65535, not "eighty"\n');
});

describe.skipIf(lacks("chromium"))("two pages, by keyboard alone", () => {
  async function say(page: Page, text: string): Promise<void> {
    await page.keyboard.type(text);
    await press(page, "Enter");
  }

  test("one hosts from the race setup, the other sees it and joins, and they chat on without the server", async () => {
    const { child, output, status } = start("0");
    await expect.poll(() => output.stdout, { timeout: 90_000 }).toMatch(/http:\/\/127\.0\.0\.1:\d+\//);
    const url = /http:\S+/.exec(output.stdout)![0];
    const browser = await launchChromium();
    onTestFinished(() => browser.close());

    const { page: guest, complaints: ofGuest } = await openGame(browser, url);
    await press(guest, "ArrowRight", "ArrowRight", "Enter");
    await textOf(guest, "lobby-browser").toMatch(/No lobbies/i);

    const { page: host, complaints: ofHost } = await openGame(browser, url);
    await press(host, "ArrowRight", "Enter");
    await showing(host, "race-setup");
    await press(host, "ArrowRight", "ArrowDown", "ArrowRight", "ArrowRight");
    await textOf(host, "laps").toMatch(/5/);
    await press(host, "ArrowRight");
    await textOf(host, "laps").toMatch(/1/);
    await press(host, "ArrowDown", "Enter");
    await textOf(host, "confirm-dialog").toContain("Clover Meadow · 1 lap · Skilled");
    await press(host, "Enter");
    await showing(host, "lobby-room");

    await textOf(guest, "lobbies").toContain("Clover Meadow · 1 lap · Skilled");
    await press(guest, "ArrowRight", "ArrowDown", "Enter");
    await showing(guest, "lobby-room");

    await expect.poll(() => rosterOn(host)).toHaveLength(2);
    await expect.poll(() => rosterOn(guest)).toEqual(await rosterOn(host));

    for (const page of [host, guest]) await press(page, "ArrowUp");
    await say(host, "Welcome to the <b>paddock</b>");
    await textOf(guest, "chat-log").toContain("Welcome to the <b>paddock</b>");
    await say(guest, "Glad to be here");
    await textOf(host, "chat-log").toContain("Glad to be here");
    // Only the development server's own client may speak.
    expect([...ofHost, ...ofGuest].filter((line) => !line.startsWith("[vite] connect"))).toEqual([]);

    child.kill("SIGINT");
    await status;
    await expect(fetch(url)).rejects.toThrow();
    await say(host, "The server is gone");
    await textOf(guest, "chat-log").toContain("The server is gone");
    await say(guest, "And I still hear you");
    await textOf(host, "chat-log").toContain("And I still hear you");
  }, 600_000);
});
