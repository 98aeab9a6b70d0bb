import { setTimeout as delay } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../../scripts/system-packages.ts";
import { lacks } from "../../support/needs.ts";
import { serve } from "../server/raw-client.ts";
import { buildLab, playerIn } from "./lab.ts";

declare const dialled: string[];

test.skipIf(lacks("firefox"))(
  "Firefox opens no socket that would fail, so none is held back when a server on another origin returns",
  async () => {
    const executablePath = findProgram("firefox-esr", "firefox");
    const [site, firefox] = await Promise.all([
      buildLab(),
      puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 }),
    ]);
    onTestFinished(async () => void (await Promise.all([firefox.close(), site.remove()])));
    const [pages, server] = [await serve({ static: site.path }), await serve()];
    const player = playerIn(await firefox.newPage(), "F");
    await player.page.goto(pages.url);
    await player.run(() => {
      Object.assign(globalThis, { dialled: [] });
      globalThis.WebSocket = new Proxy(WebSocket, {
        construct: (Socket, [url]) => (dialled.push(url), new Socket(url)),
      });
    });
    await player.connect({ url: server.url });
    await player.host();

    await server.close();
    await delay(6000);
    await serve({ port: server.port });
    await expect.poll(() => player.list().catch(() => [])).toMatchObject([{ name: "Cup" }]);
    expect(await player.run(() => dialled.length)).toBe(2);
  },
  240_000,
);
