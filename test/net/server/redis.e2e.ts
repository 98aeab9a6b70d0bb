import { once } from "node:events";
import { connect as connectTcp, createServer, type AddressInfo, type Socket } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import { connectDirectory, type Directory, type Session } from "solid-paddock/net";
import { startLobbyServer } from "solid-paddock/server";
import { describe, expect, onTestFinished, test, type TestContext } from "vitest";
import { lacks } from "../../support/needs.ts";
import { freePort, metric, startLobbyProcess, startRedis, stop } from "../../support/services.ts";
import { describeDirectory } from "../lobby/conformance.ts";
import { serve } from "./raw-client.ts";

/** Two instances on one Redis. Its players have no WebRTC, so that every datagram has to cross Redis. */
async function startCluster({ onTestFinished, expect }: TestContext) {
  const port = await freePort();
  let redis = await startRedis(port);
  onTestFinished(async () => void (await stop(redis)));
  async function startInstance(...args: string[]) {
    const instance = await startLobbyProcess(["--redis", `redis://127.0.0.1:${port}`, ...args]);
    onTestFinished(async () => void (await stop(instance.child)));
    return instance;
  }
  async function connect({ url }: { url: string }, playerName: string) {
    const directory = await connectDirectory({ url, game: "karts", version: "1", playerName, webRtc: false });
    onTestFinished(directory.close);
    return directory;
  }
  const [first, second] = await Promise.all([startInstance(), startInstance()]);
  await expect.poll(() => metric(first.url, "paddock_instances")).toBe(2);
  return {
    first,
    second,
    startInstance,
    connect,
    stopRedis: () => stop(redis),
    startRedis: async () => void (redis = await startRedis(port)),
  };
}

const listed = async (directory: Directory) =>
  (await directory.list()).lobbies.map(({ name, players }) => `${name} ${players}`);

function chatOf(session: Session): string[] {
  const lines: string[] = [];
  session.on("chat", (text, from) => from.id !== session.me.id && lines.push(text));
  return lines;
}

describe.skipIf(lacks("redis")).concurrent("instances on one Redis", () => {
  test("share lobbies, signals and the relay, and hand a lobby to an heir on another instance", async (context) => {
    const { expect } = context;
    const { first, second, connect, startInstance } = await startCluster(context);
    const [a, b] = [await connect(first, "A"), await connect(second, "B")];
    let live: string[] = [];
    b.watchList({}, (page) => (live = page.lobbies.map((lobby) => lobby.name)));
    const host = await a.host({ name: "Cup", state: { laps: 3 } });
    const chat = chatOf(host);
    const guest = await b.joinByCode(host.lobby.code);
    guest.emit("chat", "hello");
    await expect.poll(() => [chat, live]).toEqual([["hello"], ["Cup"]]);

    const c = await connect(await startInstance(), "C");
    await expect.poll(() => listed(c)).toEqual(["Cup 2"]);
    const third = await c.quickPlay();
    await host.leave();
    await expect
      .poll(() => [third.host.name === guest.host.name, third.players.length, third.state])
      .toEqual([true, 2, { laps: 3 }]);
    await expect.poll(() => listed(a)).toEqual(["Cup 2"]);
  });

  test("drop the lobbies of a killed instance, whose players come back through another", async (context) => {
    const { expect } = context;
    const { first, second, connect, startInstance } = await startCluster(context);
    const [a, b] = [await connect(first, "A"), await connect(second, "B")];
    const host = await a.host({ name: "Cup", migration: false });
    const guest = await b.join(host.lobby.id);
    const chat = chatOf(guest);
    await stop(first.child);
    host.emit("chat", "sent meanwhile");
    await expect.poll(() => listed(b)).toEqual([]);

    // A load balancer would offer another instance at the same address.
    await startInstance("--port", new URL(first.url).port);
    await expect.poll(() => listed(b)).toEqual(["Cup 2"]);
    await expect.poll(() => [chat, guest.status]).toEqual([["sent meanwhile"], "connected"]);
  });

  test("serve their own players while Redis is down, and act as one again when it is back", async (context) => {
    const { expect } = context;
    const cluster = await startCluster(context);
    const { first, second, connect } = cluster;
    const [a, b] = [await connect(first, "A"), await connect(second, "B")];
    const host = await a.host({ name: "Cup" });
    const guest = await b.join(host.lobby.id);
    const chat = chatOf(host);
    await cluster.stopRedis();
    await expect.poll(() => metric(second.url, "paddock_redis_up")).toBe(0);
    guest.emit("chat", "sent meanwhile");
    await b.host({ name: "Local" });
    await expect.poll(() => listed(b)).toEqual(["Local 1"]);
    await expect.poll(() => guest.status).toBe("reconnecting");
    expect((await fetch(`${second.url}/health`)).status).toBe(200);

    await cluster.startRedis();
    for (const directory of [a, b])
      await expect.poll(async () => (await listed(directory)).sort()).toEqual(["Cup 2", "Local 1"]);
    await expect
      .poll(() => [chat, guest.host.name, guest.status])
      .toEqual([["sent meanwhile"], "A", "connected"]);
  });
});

async function startOwnRedis() {
  const port = await freePort();
  const redis = await startRedis(port);
  onTestFinished(async () => void (await stop(redis)));
  return port;
}

describeDirectory("three instances on one Redis", {
  nearby: true,
  skip: lacks("redis"),
  async start() {
    const redis = `redis://127.0.0.1:${await startOwnRedis()}`;
    const servers = await Promise.all([serve({ redis }), serve({ redis }), serve({ redis })]);
    for (const { url } of servers) await expect.poll(() => metric(url, "paddock_instances")).toBe(3);
    // Unevenly, so that no instance can pair off its own players.
    let count = 0;
    const next = () => servers[[0, 1, 2, 0, 1, 2, 0][count++ % 7]!]!.url;
    return { connect: (options) => connectDirectory({ ...options, url: next(), webRtc: false }) };
  },
});

describe.skipIf(lacks("redis"))("an instance's own connections to Redis", () => {
  test.each(["PUBLISH", "SUBSCRIBE"])(
    "are replaced when the one used to %s dies without a word",
    async (command) => {
      const port = await startOwnRedis();
      const pipes: { client: Socket; redis: Socket; sent: string }[] = [];
      const proxy = createServer((client) => {
        const pipe = { client, redis: connectTcp(port, "127.0.0.1"), sent: "" };
        pipes.push(pipe);
        client.on("data", (data) => (pipe.sent += String(data).toUpperCase()));
        for (const socket of [client, pipe.redis]) socket.on("error", () => {});
        client.pipe(pipe.redis).pipe(client);
      }).listen(0, "127.0.0.1");
      await once(proxy, "listening");
      onTestFinished(() => void proxy.close());
      const events: string[] = [];
      const behind = await serve({
        redis: `redis://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
        log: (_level, event) => event.startsWith("redis") && events.push(event),
      });
      const other = await serve({ redis: `redis://127.0.0.1:${port}` });
      await expect.poll(() => metric(behind.url, "paddock_instances")).toBe(2);

      const { client, redis } = pipes.find(({ sent }) => sent.includes(command))!;
      client.unpipe(redis).resume();
      redis.unpipe(client).resume();
      await expect.poll(() => metric(behind.url, "paddock_redis_up")).toBe(0);
      const [a, b] = await Promise.all(
        [behind, other].map(({ url }) =>
          connectDirectory({ url, game: "karts", version: "1", webRtc: false }),
        ),
      );
      onTestFinished(async () => void (await Promise.all([a!.close(), b!.close()])));
      await Promise.all([a!.host({ name: "Cup" }), b!.host({ name: "Cup" })]);
      await expect
        .poll(() => Promise.all([listed(a!), listed(b!)]))
        .toEqual(Array(2).fill(["Cup 1", "Cup 1"]));
      // Gossip may pass before the next check's echo has shown that the connections work.
      await expect.poll(() => metric(behind.url, "paddock_redis_up")).toBe(1);
      expect(events.at(-1)).toBe("redis-connected");
    },
  );
});

test("a rediss:// address is opened with its host as the TLS server name", async () => {
  const names = new Set<string>();
  const server = createTlsServer({ SNICallback: (name, done) => (names.add(name), done(new Error("none"))) });
  await once(server.listen(0, "localhost"), "listening");
  onTestFinished(() => void server.close());
  const redis = `rediss://localhost:${(server.address() as AddressInfo).port}`;
  await expect(startLobbyServer({ redis })).rejects.toThrow("cannot be used");
  expect([...names]).toEqual(["localhost"]);
});
