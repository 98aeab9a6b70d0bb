import { networkInterfaces } from "node:os";
import type { Browser, BrowserContext } from "playwright";
import puppeteer from "puppeteer-core";
import { connectDirectory, type DirectoryOptions, type Invitation } from "solid-paddock/net";
import type { LobbyServerOptions } from "solid-paddock/server";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { findProgram } from "../../../scripts/system-packages.ts";
import { lacks } from "../../support/needs.ts";
import type { ScratchFolder } from "../../support/scratch-folder.ts";
import { freePort, metric, startDaemon, stop } from "../../support/services.ts";
import { serve as serveForTest } from "../server/raw-client.ts";
import { buildLab, playerIn } from "./lab.ts";

describe.skipIf(lacks("chromium"))("in real browsers", () => {
  let browser: Browser;
  let site: ScratchFolder;
  beforeAll(async () => {
    [browser, site] = await Promise.all([launchChromium(), buildLab()]);
  });
  afterAll(() => Promise.all([browser.close(), site.remove()]));

  const serve = (options: LobbyServerOptions = {}) => serveForTest({ static: site.path, ...options });

  async function open(url: string, name: string, context?: BrowserContext) {
    const page = await (context ?? browser).newPage();
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(url);
    return playerIn(page, name);
  }

  async function pair(url: string, options: Partial<DirectoryOptions> = {}) {
    const [a, b] = await Promise.all([open(url, "A"), open(url, "B")]);
    await Promise.all([a.connect(options), b.connect(options)]);
    return { a, b, code: (await a.host({ state: { laps: 3 } })).code };
  }

  test("a direct game goes on without the server, and is listed again when the server is back", async () => {
    const server = await serve();
    const { a, b, code } = await pair(server.url);
    const { id } = await b.join(code);
    await expect.poll(b.view).toMatchObject({ names: ["A", "B"], path: "direct", state: { laps: 3 } });
    await server.close();
    await b.say("still there?");
    await expect.poll(a.view).toMatchObject({ heard: ["B: still there?"] });
    await a.say("yes");
    await expect.poll(b.view).toMatchObject({ heard: ["B: still there?", "A: yes"], status: "connected" });
    await serve({ port: server.port });
    await expect.poll(b.list).toMatchObject([{ id, players: 2 }]);
  });

  test("when the host's page goes, and then its heir's crashes, the last player has the lobby", async () => {
    const { url } = await serve();
    const { a, b, code } = await pair(url);
    await b.join(code);
    const c = await open(url, "C");
    await c.connect();
    await c.join(code);
    await a.page.goto("about:blank");
    await expect
      .poll(c.view)
      .toMatchObject({ host: "B", names: ["B", "C"], path: "direct", status: "connected" });
    await b.run(() => lab.player.session.setState({ laps: 7 }));
    await expect.poll(c.view).toMatchObject({ state: { laps: 7 } });
    void (await b.page.context().newCDPSession(b.page)).send("Page.crash").catch(() => {});
    await expect.poll(c.view).toMatchObject({ host: "C", id: 3, state: { laps: 7 }, status: "connected" });
  });

  test("a page that is frozen, as on a sleeping phone, wakes up as the same player", async () => {
    const { url } = await serve();
    const { a, b, code } = await pair(url);
    await b.join(code);
    const debuggee = await b.page.context().newCDPSession(b.page);
    await debuggee.send("Debugger.enable");
    await debuggee.send("Debugger.pause");
    await expect.poll(() => a.run(() => lab.player.session.players[1]!.connected)).toBe(false);
    await a.say("wake up");
    await debuggee.send("Debugger.resume");
    await expect
      .poll(b.view)
      .toMatchObject({ id: 2, host: "A", names: ["A", "B"], heard: ["A: wake up"], status: "connected" });
  });

  test("joining and leaving 600 times leaves no connection behind", async () => {
    const { url } = await serve({ limits: { messagesPerSecond: 10_000 } });
    const { a, b, code } = await pair(url);
    const paths = await b.run(async (text) => {
      const seen: Record<string, number> = {};
      for (let round = 0; round < 600; round++) {
        const session = await lab.player.directory.joinByCode(text);
        seen[session.path] = (seen[session.path] ?? 0) + 1;
        await session.leave();
      }
      return seen;
    }, code);
    // On a starved machine WebRTC may miss its head start now and then.
    expect(paths.direct).toBeGreaterThan(560);
    await b.join(code);
    await expect.poll(b.view).toMatchObject({ names: ["A", "B"], path: "direct" });
    for (const { page, run } of [a, b]) {
      expect(await run(() => lab.connections.length)).toBeGreaterThan(600);
      const states = () => run(() => lab.connections.flatMap((weak) => weak.deref()?.signalingState ?? []));
      await expect.poll(async () => (await states()).filter((state) => state !== "closed")).toHaveLength(1);
      // The odd closed connection outlives a collection; a leak would keep hundreds.
      await expect.poll(async () => (await page.requestGC().then(states)).length).toBeLessThan(12);
    }
    expect(await metric(url, "paddock_connections")).toBe(2);
  });

  test("a Node process hosts, and a page reaches it by WebRTC", async () => {
    const { url } = await serve();
    const directory = await connectDirectory({ url, game: "karts", version: "1" });
    onTestFinished(directory.close);
    const session = await directory.host({ name: "Always on", dedicated: true });
    session.on("chat", (text, from) => from.isHost || session.setState({ last: text }));
    const b = await open(url, "B");
    await b.connect();
    await b.join(session.lobby.code);
    await b.say("hello");
    await expect.poll(b.view).toMatchObject({ names: ["B"], path: "direct", state: { last: "hello" } });
  });

  test.skipIf(lacks("firefox"))("Chromium and Firefox play in one lobby, each as host", async () => {
    const { url } = await serve();
    const firefox = await puppeteer.launch({
      browser: "firefox",
      executablePath: findProgram("firefox-esr", "firefox"),
      timeout: 120_000,
      extraPrefsFirefox: { "media.peerconnection.ice.obfuscate_host_addresses": false },
    });
    onTestFinished(() => firefox.close());
    const f = playerIn(await firefox.newPage(), "F");
    await f.page.goto(url);
    await f.connect();
    const { a, b, code } = await pair(url);
    await f.join(code);
    await b.join(code);
    await expect.poll(f.view).toMatchObject({ path: "direct" });
    await f.say("x".repeat(20_000));
    await expect.poll(b.view).toMatchObject({ heard: [`F: ${"x".repeat(20_000)}`] });
    await a.run(() => lab.player.session.leave());
    await expect.poll(b.view).toMatchObject({ host: "F", path: "direct", state: { laps: 3 } });
    await b.say("hi");
    await expect.poll(async () => (await f.view()).heard.at(-1)).toBe("B: hi");
  });

  test.skipIf(lacks("coturn"))(
    "players connect through coturn with the server's credentials, and with no others",
    async () => {
      const [port, secret] = [await freePort(), crypto.randomUUID()];
      // Browsers do not use a TURN server on loopback.
      const { address } = Object.values(networkInterfaces())
        .flat()
        .find((entry) => entry?.family === "IPv4" && !entry.internal)!;
      const settings = `-n --listening-ip=${address} --relay-ip=${address} --listening-port=${port} --use-auth-secret --static-auth-secret=${secret} --realm=test --no-tls --no-dtls --no-cli --log-file=stdout`;
      const coturn = await startDaemon(
        "turnserver",
        [...settings.split(" "), `--pidfile=${site.path}/.turn.pid`, `--db=${site.path}/.turn.db`],
        port,
        address,
      );
      onTestFinished(async () => void (await stop(coturn)));
      const urls = [`turn:${address}:${port}`];

      const server = await serve({ turn: { urls, secret } });
      const { a, b, code } = await pair(server.url, { iceTransportPolicy: "relay" });
      await b.join(code);
      await expect.poll(b.view).toMatchObject({ path: "turn" });
      await server.close();
      await b.say("by TURN");
      await expect.poll(a.view).toMatchObject({ heard: ["B: by TURN"] });

      const forged = await pair((await serve({ turn: { urls, secret: "another" } })).url, {
        iceTransportPolicy: "relay",
      });
      await forged.b.join(forged.code);
      expect(await forged.b.view()).toMatchObject({ path: "relay" });
    },
  );

  test("with no server, tabs find each other and outlive the host's tab", async () => {
    const server = await serve();
    const context = await browser.newContext();
    onTestFinished(() => context.close());
    const tabs = await Promise.all(["A", "B", "C"].map((name) => open(server.url, name, context)));
    await server.close();
    const connect = (index: number) =>
      tabs[index]!.run(async (playerName) => {
        lab.player.directory = await lab.net.connectTabs({ game: "karts", version: "1", playerName });
      }, "ABC"[index]!);
    const [a, b, c] = [tabs[0]!, tabs[1]!, tabs[2]!];
    await connect(0);
    const { code } = await a.host({ state: { laps: 3 } });
    await Promise.all([connect(1), connect(2)]);
    for (const tab of [b, c]) {
      await expect.poll(tab.list).toMatchObject([{ name: "Cup" }]);
      await tab.join(code);
    }
    await a.page.close({ runBeforeUnload: true });
    await expect.poll(c.view).toMatchObject({ host: "B", state: { laps: 3 }, status: "connected" });
    await c.say("hello");
    await expect.poll(b.view).toMatchObject({ heard: ["C: hello"] });
  });

  test("with no server, two pages connect by an invite and a reply", async () => {
    const server = await serve();
    const [a, b] = await Promise.all([open(server.url, "A"), open(server.url, "B")]);
    await server.close();
    const invitation = await a.page.evaluateHandle(async (): Promise<Invitation> => {
      const { session, invite } = await lab.net.hostByInvitation({
        game: "karts",
        version: "1",
        name: "Cup",
        playerName: "A",
        password: "pit",
      });
      lab.adopt(session);
      return invite();
    });
    const text = await invitation.evaluate((own) => own.text);
    const answer = (invite: string, version = "1") =>
      b.run(
        async (given) => {
          const options = { game: "karts", version: given.version, playerName: "B", password: "pit" };
          const { reply, session } = await lab.net.joinByInvitation(given.invite, options);
          void session.then(lab.adopt);
          return reply;
        },
        { invite, version },
      );
    const accept = (reply: string) => invitation.evaluate((own, given) => own.accept(given), reply);

    await expect(answer(text.slice(0, -20))).rejects.toThrow("damaged or cut short");
    await expect(answer(text, "2")).rejects.toThrow("another version");
    await expect(accept(text)).rejects.toThrow("this text is the invite, not the reply");
    // As a mail program wraps it.
    const reply = await answer(text.replace(/.{72}/g, "$&\r\n"));
    await accept(reply);
    await expect.poll(b.view).toMatchObject({ names: ["A", "B"], path: "direct" });
    await b.say("got it");
    await expect.poll(a.view).toMatchObject({ heard: ["B: got it"] });
    await expect(accept(reply)).rejects.toThrow("has been used");
  });
});
