import { fileURLToPath } from "node:url";
import solid from "@solidjs/vite-plugin";
import type { Browser, BrowserContextOptions } from "playwright";
import { startLobbyServer } from "solid-paddock/server";
import { build, preview, type InlineConfig, type PreviewServer } from "vite";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { sourceAliases } from "../../../scripts/source-aliases.ts";
import { lacks } from "../../support/needs.ts";
import { makeScratchFolder } from "../../support/scratch-folder.ts";

const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

describe.skipIf(lacks("chromium"))("the online screens, in real pages with a real server", () => {
  let site: PreviewServer;
  let browser: Browser;

  beforeAll(async () => {
    const folder = await makeScratchFolder();
    const config: InlineConfig = {
      root: fileURLToPath(new URL("page", import.meta.url)),
      configFile: false,
      logLevel: "error",
      plugins: [solid()],
      resolve: { alias: sourceAliases },
      build: { outDir: folder.path },
      preview: { host: "127.0.0.1", port: 0 },
    };
    await build(config);
    [site, browser] = await Promise.all([preview(config), launchChromium()]);
    return async () => {
      await Promise.all([browser.close(), site.close()]);
      await folder.remove();
    };
  });

  async function startServer(port = 0) {
    const server = await startLobbyServer({ port });
    onTestFinished(() => server.close());
    return { ...server, page: `${site.resolvedUrls!.local[0]}?server=${encodeURIComponent(server.url)}` };
  }

  async function openPage(address: string, options?: BrowserContextOptions) {
    const page = await browser.newPage(options);
    const faults: Error[] = [];
    page.on("pageerror", (error) => faults.push(error));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(address);
    const top = page.locator(".pd-layer:not([inert])");
    const widget = (id: string) => top.locator(`[data-id="${id}"]`).last();
    const text = async () => (await top.innerText()).replace(/[\u2068\u2069]/g, "").replace(/\s+/g, " ");
    return {
      page,
      widget,
      sees: (words: string | RegExp) => expect.poll(text).toMatch(words),
      /** Waits for the focus to be where the player expects it, and then types. */
      async keys(on: string, ...keys: string[]) {
        await top.locator(`[data-id="${on}"][data-focus]`).waitFor();
        for (const key of keys) await page.keyboard.press(key);
      },
    };
  }

  test("two players meet, race and chat by keyboard alone, and chat on after the server stops", async () => {
    const server = await startServer();
    const [ace, bolt] = await Promise.all([openPage(server.page), openPage(server.page)]);
    await bolt.keys("online", "Enter");
    await bolt.sees("No lobbies yet");
    await bolt.keys("quick-play", "ArrowUp");
    await bolt.keys("player-name", ..."Bolt");

    await ace.keys("online", "Enter");
    await ace.sees("No lobbies yet");
    await ace.keys("quick-play", "ArrowDown", "Enter");
    await ace.keys("lobby-name", ..."Cup", "ArrowUp", "Enter");
    await ace.sees("Waiting for players to join");

    await bolt.sees(/Cup Nearby · Host: .+ 1\/8 Open/);
    await bolt.keys("player-name", "ArrowUp");
    await bolt.keys("join-by-code", "ArrowRight");
    await bolt.keys("lobbies", "Enter");
    await bolt.keys("ready", "Enter");
    await ace.sees(/Bolt \d+ ms Direct Ready .* Everyone is ready!/);

    await ace.keys("start", "ArrowLeft", "ArrowUp");
    await ace.keys("laps", "ArrowRight", "ArrowDown", "ArrowRight");
    await ace.keys("start", "Enter");
    await bolt.sees("Racing 4 laps");
    await ace.keys("finish", "Enter");
    await bolt.sees("Waiting for everyone to be ready");

    await server.close();
    await bolt.keys("ready", "ArrowUp");
    await bolt.keys("chat", ..."still here?", "Enter");
    await ace.sees("Bolt still here?");
    await ace.keys("start", "ArrowUp");
    await ace.keys("chat", "/", "k", "Tab", "Tab", ..."bye", "Enter");
    await bolt.sees("The host removed you from the lobby. Reason: bye");
    await bolt.keys("confirm", "Enter");
    await bolt.sees("The lobby server cannot be reached.");
  });

  test("a player on a phone follows an invite link to a private lobby with a password, by touch", async () => {
    const server = await startServer();
    const ace = await openPage(server.page, { permissions: ["clipboard-read", "clipboard-write"] });
    for (const id of ["online", "create", "private", "password"]) await ace.widget(id).click();
    await ace.keys("password", ..."pit");
    for (const id of ["create", "invite", "copy"]) await ace.widget(id).click();
    await ace.sees("Waiting for players to join");

    const bolt = await openPage(await ace.page.evaluate(() => navigator.clipboard.readText()), phone);
    await bolt.widget("player-name").tap();
    await bolt.page.keyboard.insertText("Bolt");
    await bolt.widget("join").tap();
    await bolt.sees("This lobby needs a password.");
    await bolt.page.keyboard.insertText("pit");
    await bolt.widget("confirm").tap();
    await bolt.widget("ready").tap();
    await ace.sees("Everyone is ready!");

    await bolt.widget("chat").tap();
    await bolt.page.keyboard.insertText("/h");
    await bolt.widget("completion").tap();
    await bolt.widget("send").tap();
    await bolt.sees("Sends a private message");

    await bolt.widget("leave").tap();
    await bolt.widget("confirm").tap();
    await ace.sees("Bolt left.");
    await bolt.sees("No lobbies yet");
    await bolt.page.reload();
    await bolt.widget("online").tap();
    expect(await bolt.widget("player-name").locator("input").inputValue()).toBe("Bolt");
  });

  test("while the server is down the menu says so, and trying again works once it is up", async () => {
    const server = await startServer();
    await server.close();
    const ace = await openPage(server.page);
    await ace.keys("online", "Enter");
    await ace.sees("The lobby server cannot be reached. Try again");
    await startServer(server.port);
    await ace.keys("retry", "Enter");
    await ace.sees("No lobbies yet");
  });
});
