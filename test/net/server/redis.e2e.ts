import { connectDirectory, type Directory, type Session } from "solid-paddock/net";
import { describe, test, type TestContext } from "vitest";
import { lacks } from "../../support/needs.ts";
import { freePort, metric, startLobbyProcess, startRedis, stop } from "../../support/services.ts";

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
