import { createServer } from "node:http";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { main } from "../../cli/main.ts";
import { serve } from "../net/server/raw-client.ts";
import { lacks } from "../support/needs.ts";
import { startNostrRelay, type TestRelayOptions } from "../support/nostr-relay.ts";
import { startRelayProxy } from "../support/relay-proxy.ts";
import { makeScratchFolder } from "../support/scratch-folder.ts";
import { freePort, startDaemon, stop } from "../support/services.ts";

async function doctor(line: string) {
  let output = "";
  for (const level of ["log", "error"] as const)
    vi.spyOn(console, level).mockImplementation((text) => void (output += `${text}\n`));
  const status = await main(["doctor", ...line.split(" ").filter(Boolean)], "0");
  process.exitCode = undefined;
  vi.restoreAllMocks();
  const about = (subject: string) =>
    output.split("\n\n").find((part) => part.split("\n")[0]!.includes(subject));
  return { status, output, about };
}

async function relay(options?: TestRelayOptions) {
  const started = await startNostrRelay(options);
  onTestFinished(started.close);
  return started.url;
}

test("a good relay passes, and with no STUN server the author is told what that means", async () => {
  const { status, output } = await doctor(`--relay ${await relay()}`);
  expect(output).toMatch(
    /ok +answers in \d+ ms\n +ok +passes offers.*\n +ok +stores listings.*\n +ok +takes events/,
  );
  expect(output).toContain(
    "Players can list and join lobbies.\nOnly players on the same network can connect.",
  );
  expect(status).toBe(0);
});

test("each bad relay is named with what it did and what to do", async () => {
  const forgetful = await startRelayProxy(await relay(), {
    fromRelay: (message, { toClient }) => message[0] !== "EVENT" && toClient(message),
  });
  onTestFinished(forgetful.close);
  const [dead, paid, strict] = [
    `ws://127.0.0.1:${await freePort()}/`,
    await relay({ refuse: () => "restricted: pay\u001b[2J\nfirst" }),
    await relay({
      refuse: (event) => (event.created_at > Date.now() / 1000 + 60 ? "invalid: in the future" : undefined),
    }),
  ];
  const { status, about } = await doctor(
    [dead, paid, strict, forgetful.url].map((url) => `--relay ${url}`).join(" "),
  );
  expect(about(dead)).toMatch(/problem +did not accept a connection.*\n +Check the address/);
  expect(about(paid)).toMatch(
    /problem +refused our event: "restricted: pay \[2J first"\n +Use another relay/,
  );
  expect(about(strict)).toMatch(/warning +with a clock ten minutes off, it refused/);
  expect(about(forgetful.url)).toMatch(/does not pass them on[^]*does not store them/);
  expect(status).toBe(1);
});

test("a lobby server is told from a static host, and from one that refuses the game's origin", async () => {
  const [open, picky] = [await serve(), await serve({ origins: ["https://other.example"] })];
  const files = createServer((_, response) => response.writeHead(404).end()).listen(
    await freePort(),
    "127.0.0.1",
  );
  onTestFinished(() => void files.close());
  await once(files, "listening");
  const { port } = files.address() as { port: number };
  const { status, about, output } = await doctor(
    `--origin https://game.example --server ${open.url} --server ${picky.url} --server http://127.0.0.1:${port}`,
  );
  expect(about(`:${open.port}/`)).toMatch(/ok +answers in[^]*ok +carries the traffic/);
  expect(about(`:${picky.port}/`)).toMatch(/refuses pages from https:\/\/game.example\n.*--origin/);
  expect(about(`:${port}/`)).toContain("answers HTTP 404 in place of a WebSocket");
  expect([status, output]).toEqual([1, expect.stringContaining("play through the lobby server")]);
});

test.skipIf(lacks("coturn"))(
  "coturn is checked over UDP and TCP, with right, wrong and no credentials",
  async () => {
    const folder = await makeScratchFolder();
    onTestFinished(folder.remove);
    const [port, absent] = [await freePort(), await freePort()];
    const settings = `-n --listening-ip=127.0.0.1 --relay-ip=127.0.0.1 --listening-port=${port} --use-auth-secret --static-auth-secret=pit --realm=test --no-tls --no-dtls --no-cli --log-file=stdout --pidfile=${folder.path}/pid --db=${folder.path}/db`;
    const coturn = await startDaemon("turnserver", settings.split(" "), port);
    onTestFinished(async () => void (await stop(coturn)));
    const turn = `turn:127.0.0.1:${port}`;

    const good = await doctor(
      `--stun stun:127.0.0.1:${port} --turn ${turn} --turn ${turn}?transport=tcp --turn-secret pit`,
    );
    expect(good.about("STUN")).toContain("this machine's is 127.0.0.1");
    expect(good.output.match(/ok +relays traffic, from 127.0.0.1/g)).toHaveLength(2);
    expect([good.status, good.output]).toEqual([
      0,
      expect.stringContaining("Players on any network can connect"),
    ]);
    expect((await doctor(`--turn ${turn}`)).output).toContain("needs credentials");

    const server = await serve({
      turn: { urls: [turn], secret: "another" },
      stun: [`stun:127.0.0.1:${absent}`],
    });
    const bad = await doctor(`--server ${server.url}`);
    expect(bad.about("TURN")).toMatch(/named by the lobby server\n +problem +refuses the credentials/);
    expect(bad.about("STUN")).toMatch(new RegExp(`no answer in 4 s.*\\n.*UDP port ${absent}`));
    expect(bad.status).toBe(1);
  },
);

test.each([
  ["", "there is nothing to check"],
  ["--relay https://relay.example", "--relay must start with wss://"],
  ["--server lobby.example", "--server must start with http(s)://"],
  ["--stun turn:ice.example", "--stun must be stun:HOST"],
  ["--turn turn:ice.example:99999", "--turn must be turn:HOST"],
])("paddock doctor %s says what is wrong with the command line", async (line, cause) => {
  expect(await doctor(line)).toMatchObject({ status: 2, output: expect.stringContaining(cause) });
});
