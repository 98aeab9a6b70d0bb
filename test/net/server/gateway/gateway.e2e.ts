import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser, Page } from "playwright";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { startGateway, type GatewayOptions } from "../../../../net/server/gateway/gateway.ts";
import { launchChromium } from "../../../../scripts/chromium.ts";
import { lacks } from "../../../support/needs.ts";
import { pageScript } from "../../../support/page-script.ts";
import { startNativePeer } from "../../enet/libenet/native-peer.ts";
import type * as Client from "./page.ts";

declare const client: typeof Client;

const COMMAND = ["bin/paddock.js", "gateway"];

describe.skipIf(lacks("libenet", "chromium"))("the gateway", () => {
  const site = createServer((_, response) => response.end());
  let browser: Browser;
  let page: Page;

  beforeAll(async () => {
    await once(site.listen(0, "127.0.0.1"), "listening");
    browser = await launchChromium();
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}`);
    await page.addScriptTag({ content: await pageScript(new URL("page.ts", import.meta.url), "client") });
  });

  afterAll(async () => {
    await browser.close();
    site.close();
  });

  async function startServer() {
    const native = await startNativePeer("echo");
    onTestFinished(() => native.stop());
    return native;
  }

  async function start(options: Partial<GatewayOptions> = {}) {
    const native = await startServer();
    const gateway = await startGateway({ target: `localhost:${native.port}`, port: 0, ...options });
    onTestFinished(() => gateway.close());
    return { native, gateway };
  }

  const connect = (url: string) => page.evaluateHandle((to) => client.connect(to), url);

  const offer = (): Promise<string> =>
    page.evaluate(async () => {
      const connection = new RTCPeerConnection();
      connection.createDataChannel("any");
      const { sdp } = await connection.createOffer();
      connection.close();
      return sdp!;
    });

  test("Chromium exchanges messages with libenet through `paddock gateway`", async () => {
    const native = await startServer();
    const child = spawn(process.execPath, [
      ...COMMAND,
      "--target",
      `127.0.0.1:${native.port}`,
      "--port",
      "0",
    ]);
    onTestFinished(() => void child.kill("SIGKILL"));
    const [url] = /http:\S+/.exec(String(await once(child.stdout, "data")))!;
    expect((await fetch(`${url}/health`)).status).toBe(200);

    const end = await connect(url);
    await expect.poll(() => native.connects).toEqual([{ data: 77, channels: 3 }]);
    native.order("patient");
    await end.evaluate(({ peer }) => {
      peer.send(1, client.patterned(1, 100), "unreliable");
      peer.send(2, client.patterned(2, 100), "unsequenced");
    });
    await expect.poll(() => end.evaluate(({ messages }) => messages.length)).toBe(2);
    await end.evaluate(({ peer }) => peer.send(0, client.patterned(0, 500_000)));
    await expect.poll(() => end.evaluate(({ messages }) => messages.length), { timeout: 100_000 }).toBe(3);
    for (const messages of [native.messages, await end.evaluate((state) => state.messages)]) {
      expect(messages.toSorted((a, b) => a.channel - b.channel)).toMatchObject([
        { number: 0, delivery: "reliable", size: 500_000, isIntact: true },
        { number: 1, delivery: "unreliable", size: 100, isIntact: true },
        { number: 2, delivery: "unsequenced", size: 100, isIntact: true },
      ]);
    }

    native.order("disconnect", 9);
    await expect.poll(() => end.evaluate(({ endings }) => endings)).toEqual(["closed 9"]);
    child.kill();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test("a full gateway says so, and has room again when a browser leaves", async () => {
    const { native, gateway } = await start({ maxClients: 1 });
    const first = await connect(gateway.url);
    await expect.poll(() => native.connects.length).toBe(1);
    await expect(connect(gateway.url)).rejects.toThrow("503, the gateway is full");
    await first.evaluate(({ host }) => host.close());
    await expect.poll(() => [gateway.clients, native.disconnects.length]).toEqual([0, 1]);
    await connect(gateway.url);
    await expect.poll(() => native.connects.length).toBe(2);
  });

  test("a browser hears at once that the server has stopped", async () => {
    const { native, gateway } = await start();
    const end = await connect(gateway.url);
    await expect.poll(() => native.connects.length).toBe(1);
    native.stop();
    await expect.poll(() => end.evaluate(({ endings }) => endings)).toEqual(["link-closed 0"]);
  });

  test("a page of another origin, or with no gateway to reach, is told why", async () => {
    const { gateway } = await start({ origins: ["https://game.example"] });
    await expect(connect(gateway.url)).rejects.toThrow(/403, the origin http:\S+ is not allowed/);
    await gateway.close();
    await expect(connect(gateway.url)).rejects.toThrow(`Cannot connect to the gateway at ${gateway.url}`);
  });

  test("an origin is matched however it is spelled, and one that cannot match is refused at the start", async () => {
    const { gateway } = await start({ origins: ["https://Game.example/"] });
    const headers = { origin: "https://game.example" };
    expect((await fetch(gateway.url, { method: "POST", headers, body: await offer() })).status).toBe(200);
    await expect(start({ origins: ["game.example"] })).rejects.toThrow('"game.example" is no origin');
  });

  test("what is not an offer is refused and takes no place", async () => {
    const { gateway } = await start();
    const post = async (body: string) => (await fetch(gateway.url, { method: "POST", body })).status;
    expect(await post("hello")).toBe(400);
    expect(await post("m=application 9 nonsense")).toBe(400);
    expect(await post("x".repeat(20_000))).toBe(413);
    expect((await fetch(gateway.url)).status).toBe(405);
    expect(gateway.clients).toBe(0);
  });

  test("the answer names the public address and a port of the range", async () => {
    const { gateway } = await start({ publicAddress: "127.0.0.9", rtcPorts: [45_100, 45_109] });
    const response = await fetch(gateway.url, { method: "POST", body: await offer() });
    expect(await response.text()).toMatch(/^a=candidate:.* 127\.0\.0\.9 4510\d typ host/m);
  });
});

test.for([
  [[], "--target HOST:PORT is missing"],
  [["--target", "7777"], '"7777" is not HOST:PORT'],
  [["--target", "127.0.0.1:7777", "--rtc-ports", "5000"], "--rtc-ports must be FIRST-LAST"],
] as const)("`paddock gateway %s` fails with its cause", ([args, cause]) => {
  const { status, stderr } = spawnSync(process.execPath, [...COMMAND, ...args], { encoding: "utf8" });
  expect(status).not.toBe(0);
  expect(stderr).toContain(cause);
  expect(stderr).not.toContain("    at ");
});
