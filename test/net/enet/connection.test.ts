import { describe, expect, test } from "vitest";
import { Host, type HostOptions } from "../../../net/enet/index.ts";
import { PING } from "../../../net/enet/wire.ts";
import { SimulatedNetwork } from "../../../net/transport/simulated-link.ts";
import { upTo } from "../../support/up-to.ts";
import { commandsIn } from "./forged.ts";
import { connectedPair, noise, numbered, numberOf, record } from "./pair.ts";

describe("connecting", () => {
  test("hosts with only channels, send and clock connect, talk and part", () => {
    let now = 0;
    const a: Host = new Host({
      channels: 2,
      clock: () => now,
      send: (_, datagram) => b.receive("a", datagram),
    });
    const b: Host = new Host({
      channels: 2,
      clock: () => now,
      send: (_, datagram) => a.receive("b", datagram),
    });
    const [atA, atB] = [record(a), record(b)];
    b.on("message", (peer, channel, bytes) => peer.send(channel, bytes, "reliable"));
    a.on("message", (peer) => peer.disconnect());
    a.connect("b").send(1, numbered(7), "reliable");
    for (; now < 20; now++) [a, b].forEach((host) => host.service());
    expect(atA.messages).toMatchObject([{ channel: 1, bytes: numbered(7) }]);
    expect([...atA.disconnects, ...atB.disconnects]).toMatchObject([
      { reason: "closed" },
      { reason: "closed" },
    ]);
  });

  test("a send that services the other host at once does no harm", () => {
    const open = (from: string, other: () => Host) =>
      new Host({ channels: 1, send: (_, datagram) => (other().receive(from, datagram), other().service()) });
    const a: Host = open("a", () => b);
    const b: Host = open("b", () => a);
    const atB = record(b);
    const peer = a.connect("b");
    for (const number of upTo(50)) peer.send(0, numbered(number, 5000));
    for (let turn = 0; turn < 100; turn++) a.service();
    expect(atB.messages.map(numberOf)).toEqual(upTo(50));
  });

  test("the caller's data arrives, and both sides take the lower channel count and MTU", () => {
    const network = new SimulatedNetwork({ delay: 10 });
    const atServer = record(network.host("b", { channels: 3, mtu: 1200 }));
    const peer = network.host("a", { channels: 8, mtu: 600 }).connect("b", { data: 0xffffffff });
    expect(peer.state).toBe("connecting");
    network.run(100);
    expect(atServer.connects).toMatchObject([{ data: 0xffffffff }]);
    for (const side of [peer, atServer.connects[0]!.peer]) {
      expect([side.state, side.channels, side.statistics.mtu]).toEqual(["connected", 3, 600]);
    }
  });

  test.for(upTo(20))("a handshake over a bad link makes exactly one connection, seed %i", (seed) => {
    const { network, atServer, atClient } = connectedPair({ seed, loss: 0.3, duplication: 0.5, jitter: 200 });
    network.run(5000);
    expect([atServer.connects.length, atClient.connects.length]).toEqual([1, 1]);
  });

  test("a call that nobody answers ends in a timeout", () => {
    const network = new SimulatedNetwork();
    const host = network.host("a", { channels: 1 });
    const log = record(host, () => network.now);
    host.connect("nobody");
    network.run(60_000);
    expect(log.disconnects).toMatchObject([{ reason: "timeout" }]);
    expect(Math.round(log.disconnects[0]!.at / 1000)).toBe(16);
    expect(host.service()).toBe(Infinity);
  });

  test("a message queued for a channel that the server lacks ends the connection with that reason", () => {
    const network = new SimulatedNetwork();
    network.host("b", { channels: 1 });
    const client = network.host("a", { channels: 2 });
    const log = record(client);
    client.connect("b").send(1, numbered(0));
    network.run(100);
    expect(log.disconnects).toMatchObject([{ reason: "too-few-channels" }]);
  });

  test("a full host reports the caller, and takes it once there is room", () => {
    const { network, server, toClient } = connectedPair({}, {}, { maxPeers: 1 });
    const refusals: string[] = [];
    server.on("refuse", (address, reason) => refusals.push(`${address} ${reason}`));
    const late = network.host("c", { channels: 2 }).connect("b");
    network.run(400);
    expect(refusals).toEqual(["c full"]);
    expect(() => server.connect("d")).toThrow("at maxPeers");
    toClient.disconnect();
    network.runUntil(() => late.state === "connected", 5000);
  });

  test("calls that are never completed cannot keep a host full", () => {
    const network = new SimulatedNetwork({ delay: 10, filter: (_, to) => to !== "deaf" });
    network.host("b", { channels: 1, maxPeers: 1 });
    network.host("deaf", { channels: 1 }).connect("b");
    network.run(700);
    const peer = network.host("a", { channels: 1 }).connect("b");
    network.runUntil(() => peer.state === "connected", 100);
  });

  test("a client that starts again at the same address gets a new connection", () => {
    const { network, atServer } = connectedPair();
    network.host("a", { channels: 2 }).connect("b").send(0, numbered(1));
    network.run(10_000);
    expect(atServer.connects.map(({ peer }) => peer.state)).toEqual(["disconnected", "connected"]);
    expect(atServer.messages.map(numberOf)).toEqual([1]);
  });

  test.for<[Partial<HostOptions>, string]>([
    [{ channels: 0 }, "channels must be a whole number from 1 to 255, not 0"],
    [{ channels: 256 }, "channels must be"],
    [{ mtu: 100 }, "mtu must be a whole number from 576 to 4096, not 100"],
    [{ outgoingBandwidth: -1 }, "outgoingBandwidth must be"],
    [{ send: undefined }, "send must be a function"],
  ])("the options %o are refused", ([options, message]) => {
    expect(() => new Host({ channels: 1, send() {}, ...options })).toThrow(message);
  });
});

describe("disconnecting", () => {
  test("disconnect drops what is queued, and tells both sides and whoever waits for the queue", async () => {
    const { network, toServer, atClient, atServer, server } = connectedPair();
    toServer.send(0, noise(100_000));
    const drained = toServer.drain();
    toServer.disconnect(9);
    expect(toServer.state).toBe("disconnecting");
    network.run(200);
    await expect(drained).rejects.toThrow("100000 bytes unacknowledged");
    await expect(toServer.drain()).rejects.toThrow("100000 bytes unacknowledged");
    expect(atServer).toMatchObject({ messages: [], disconnects: [{ reason: "closed", data: 9 }] });
    expect(atClient.disconnects).toMatchObject([{ reason: "closed" }]);
    expect(server.peers).toEqual([]);
  });

  test.for(upTo(10))("disconnectLater delivers everything first, seed %i", async (seed) => {
    const { network, toServer, atServer } = connectedPair({ seed, loss: 0.2, jitter: 30 });
    for (const number of upTo(50)) toServer.send(0, numbered(number, 3000));
    toServer.disconnectLater(5);
    expect(toServer.state).toBe("draining");
    expect(() => toServer.send(0, numbered(0))).toThrow("the peer is draining");
    network.runUntil(() => toServer.state === "disconnected" && atServer.disconnects.length > 0);
    await toServer.drain();
    expect(atServer.messages.map(numberOf)).toEqual(upTo(50));
    expect(atServer.disconnects).toMatchObject([{ reason: "closed", data: 5 }]);
  });

  test("disconnectLater while still connecting delivers what was queued", () => {
    const network = new SimulatedNetwork({ delay: 10 });
    const atServer = record(network.host("b", { channels: 1 }));
    const peer = network.host("a", { channels: 1 }).connect("b");
    peer.send(0, numbered(3));
    peer.disconnectLater();
    network.run(200);
    expect(atServer).toMatchObject({
      messages: [{ bytes: numbered(3) }],
      disconnects: [{ reason: "closed" }],
    });
  });

  test.for([
    ["disconnectNow", { reason: "closed", data: 4 }],
    ["reset", { reason: "timeout", data: 0 }],
  ] as const)("%s ends at once with no local event", ([how, heard]) => {
    const { network, client, toServer, atClient, atServer } = connectedPair();
    toServer[how](4);
    expect([toServer.state, client.peers]).toEqual(["disconnected", []]);
    network.run(10_000);
    expect(atClient.disconnects).toEqual([]);
    expect(atServer.disconnects).toMatchObject([heard]);
  });

  test("two goodbyes that cross give each side one event", () => {
    const { network, toServer, toClient, atClient, atServer } = connectedPair();
    toServer.disconnect();
    toClient.disconnect();
    network.run(100);
    expect([...atClient.disconnects, ...atServer.disconnects]).toMatchObject([
      { reason: "closed" },
      { reason: "closed" },
    ]);
  });

  test("a listener may answer a message that arrived together with the goodbye", () => {
    const { network, client, server, toServer, atServer } = connectedPair();
    server.on("message", (peer, channel, bytes) => peer.send(channel, bytes));
    toServer.send(0, numbered(1));
    client.flush();
    toServer.disconnectNow();
    network.run(100);
    expect([atServer.messages.length, atServer.disconnects.length]).toEqual([1, 1]);
  });

  test("a closed host says goodbye and connects no more", () => {
    const { network, server, atClient } = connectedPair();
    server.close();
    network.run(100);
    expect(atClient.disconnects).toMatchObject([{ reason: "closed" }]);
    expect(() => server.connect("a")).toThrow("the host is closed");
  });
});

describe("pings and timeouts", () => {
  test("an idle connection lives through an hour of 20% loss", () => {
    const { network, toServer, toClient } = connectedPair({ loss: 0.2, jitter: 20 });
    network.run(3_600_000);
    expect([toServer.state, toClient.state]).toEqual(["connected", "connected"]);
  });

  test("pings keep their interval, and one can be asked for", () => {
    const { network, toServer } = connectedPair({ delay: 1 });
    let pings = 0;
    network.conditions.filter = (from, _, datagram) => {
      if (from === "a") pings += commandsIn(datagram).filter(({ type }) => type === PING).length;
      return true;
    };
    toServer.setPingInterval(2000);
    network.run(11_000);
    expect(pings).toBe(5);
    toServer.ping();
    network.run(1);
    expect(pings).toBe(6);
  });

  test.for([
    [{}, 5000],
    [{ minimum: 9000 }, 9000],
    [{ maximum: 1000 }, 1000],
    [{ limit: 100_000 }, 30_000],
  ] as const)("with the timeouts %o, a silent peer is dropped after %i ms", ([options, expected]) => {
    const { network, toServer, atClient } = connectedPair();
    toServer.setTimeout(options);
    network.conditions.loss = 1;
    const start = network.now;
    toServer.send(0, numbered(0));
    network.run(60_000);
    expect(atClient.disconnects).toMatchObject([{ reason: "timeout", at: start + expected }]);
  });

  test("with no timeout, traffic resumes within half a second of a long outage's end", () => {
    const { network, toServer, toClient, atServer } = connectedPair();
    for (const peer of [toServer, toClient]) peer.setTimeout({ minimum: Infinity, maximum: Infinity });
    network.conditions.loss = 1;
    for (const number of upTo(120)) {
      toServer.send(0, numbered(number, 200));
      network.run(1000);
    }
    network.conditions.loss = 0;
    network.run(500);
    expect(atServer.messages.map(numberOf)).toEqual(upTo(120));
  });
});

describe("events", () => {
  test("a listener that throws costs no other message", () => {
    const { network, server, toServer, atServer } = connectedPair();
    const stop = server.on("message", () => {
      stop();
      throw new Error("in the game");
    });
    for (const number of upTo(3)) toServer.send(0, numbered(number));
    expect(() => network.run(100)).toThrow("in the game");
    network.run(100);
    expect(atServer.messages.map(numberOf)).toEqual(upTo(3));
  });

  test("a misspelt event is refused", () => {
    expect(() => connectedPair().client.on("receive" as "wake", () => {})).toThrow('no "receive" event');
  });

  test("the profiler's markers are balanced", () => {
    const markers: string[] = [];
    connectedPair(
      {},
      { profiler: { begin: (name) => markers.push(name), end: () => markers.push("end") } },
      {},
    );
    expect(new Set(markers.filter((_, index) => index % 2 === 0))).toEqual(
      new Set(["net.service", "net.receive"]),
    );
    expect(new Set(markers.filter((_, index) => index % 2 === 1))).toEqual(new Set(["end"]));
  });

  test("serving one peer of 320 does not visit the others", () => {
    const network = new SimulatedNetwork();
    const asked = new Set<string>();
    const server = network.host("server", { channels: 1, canSend: (address) => !!asked.add(address) });
    const peers = upTo(320).map((index) => network.host(`${index}`, { channels: 1 }).connect("server"));
    network.run(20);
    asked.clear();
    peers[7]!.send(0, numbered(0));
    network.run(20);
    expect([server.peers.length, [...asked]]).toEqual([320, ["7"]]);
  });
});
