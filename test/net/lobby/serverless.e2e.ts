import { setTimeout as delay } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { findProgram } from "../../../scripts/system-packages.ts";
import { startLobbyServer } from "../../../net/server/index.ts";
import { lacks } from "../../support/needs.ts";
import { startNostrRelay } from "../../support/nostr-relay.ts";
import { buildLab, playerIn } from "./lab.ts";

/** Longer than either browser goes on trying a connection that gets no answer. */
const SLOW_REPLY = 35_000;

describe.skipIf(lacks("chromium", "firefox"))("Chromium and Firefox with no lobby server", () => {
  let open: (browser: "chromium" | "firefox") => Promise<ReturnType<typeof playerIn>>;

  beforeAll(async () => {
    const site = await buildLab();
    const files = await startLobbyServer({ static: site.path });
    const browsers = {
      chromium: await launchChromium(),
      firefox: await puppeteer.launch({
        browser: "firefox",
        executablePath: findProgram("firefox-esr", "firefox"),
        timeout: 120_000,
        extraPrefsFirefox: { "media.peerconnection.ice.obfuscate_host_addresses": false },
      }),
    };
    open = async (name) => {
      const page = await browsers[name].newPage();
      await page.goto(files.url);
      return playerIn(page, name);
    };
    return () =>
      Promise.all([browsers.chromium.close(), browsers.firefox.close(), files.close(), site.remove()]);
  });

  test.concurrent.for([
    ["chromium", "firefox"],
    ["firefox", "chromium"],
  ] as const)("%s invites %s, whose reply takes its time", async ([hostName, guestName], { expect }) => {
    const [host, guest] = [await open(hostName), await open(guestName)];
    const text = await host.run(async (playerName) => {
      const { session, invite } = await lab.net.hostByInvitation({
        game: "karts",
        version: "1",
        name: "Cup",
        playerName,
      });
      lab.adopt(session);
      const invitation = await invite();
      Object.assign(globalThis, { accept: invitation.accept });
      return invitation.text;
    }, hostName);
    const reply = await guest.run(
      async ([invite, playerName]) => {
        const { reply, session } = await lab.net.joinByInvitation(invite!, {
          game: "karts",
          version: "1",
          playerName,
        });
        void session.then(lab.adopt);
        return reply;
      },
      [text, guestName],
    );
    expect(Math.max(text.length, reply.length)).toBeLessThan(200);
    await delay(SLOW_REPLY);
    await host.run((given) => Reflect.get(globalThis, "accept")(given), reply);
    await expect.poll(guest.view).toMatchObject({ names: [hostName, guestName], path: "direct" });
  });

  test("they meet over a Nostr relay, and the listing passes from one to the other", async () => {
    const relay = await startNostrRelay();
    onTestFinished(relay.close);
    const [a, f, b] = [await open("chromium"), await open("firefox"), await open("chromium")];
    for (const [player, playerName] of [
      [a, "A"],
      [f, "F"],
      [b, "B"],
    ] as const) {
      const options = { relays: [relay.url], game: "karts", version: "1", playerName };
      await player.run(async (all) => void (lab.player.directory = await lab.net.connectNostr(all)), options);
    }
    const { code } = await a.host();
    await expect.poll(f.list).toMatchObject([{ hostName: "A" }]);
    await f.join(code);
    await expect.poll(f.list).toMatchObject([{ players: 2 }]);
    expect(relay.published.filter(({ kind }) => kind !== 25079).length - 1).toBeLessThanOrEqual(6);
    await a.run(() => lab.player.session.leave());
    await expect.poll(b.list).toMatchObject([{ hostName: "F" }]);
    await b.join(code);
    expect(await b.view()).toMatchObject({ names: ["F", "B"] });
  });
});
