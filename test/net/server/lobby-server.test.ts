import { createHmac } from "node:crypto";
import fc from "fast-check";
import { connectDirectory } from "solid-paddock/net";
import { startLobbyServer } from "solid-paddock/server";
import { describe, expect, onTestFinished, test } from "vitest";
import { freePort, metric } from "../../support/services.ts";
import { datagram, greeted, HELLO, hosting, rawClient, serve } from "./raw-client.ts";

const game = { game: "karts", version: "1", webRtc: false };
const secret = () => crypto.randomUUID();

/** A host and a guest who know each other's addresses. */
async function hostAndGuest(url: string) {
  const [host, guest] = [await greeted(url), await greeted(url)];
  const { id } = await host.ask(hosting());
  const ticket = await guest.ask({ type: "join", secret: secret(), lobby: id });
  return { host, guest, from: ticket.address as string, to: ticket.host as string };
}

test("a server that is not there is unreachable, and a url that cannot be one is refused", async () => {
  await expect(
    connectDirectory({ ...game, url: `http://127.0.0.1:${await freePort()}` }),
  ).rejects.toMatchObject({ reason: "unreachable" });
  await expect(connectDirectory({ ...game, url: "localhost:8080" })).rejects.toThrow("url must start with");
  await expect(connectDirectory(game)).rejects.toThrow("needs a url outside a browser");
});

test("the routes report health and what has happened", async () => {
  const { url } = await serve();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const { guest, from, to } = await hostAndGuest(url);
  guest.socket.send(datagram(from, to, 68));
  await guest.ask({ type: "join", secret: secret(), code: "222222" });
  expect([(await fetch(`${url}/health`)).status, (await fetch(`${url}/nothing`)).status]).toEqual([200, 404]);
  const lines = (await (await fetch(`${url}/metrics`)).text()).trimEnd().split("\n");
  for (const line of lines) expect(line).toMatch(/^(# (HELP|TYPE) \w+ .+|\w+(\{\w+="[\w-]+"\})? [\d.]+)$/);
  expect(lines).toEqual(
    expect.arrayContaining([
      "paddock_connections 2",
      "paddock_lobbies 1",
      "paddock_relay_bytes_total 100",
      'paddock_refusals_total{kind="unknown-lobby"} 1',
    ]),
  );
});

test("a lobby leaves the list when its host's connection closes", async () => {
  const { url } = await serve();
  const { host, guest } = await hostAndGuest(url);
  expect(await guest.list()).toHaveLength(1);
  host.socket.terminate();
  await expect.poll(guest.list).toEqual([]);
});

describe("a malformed message", () => {
  test.each([
    ["{", "not JSON"],
    ["null", "message: expected Object"],
    ['{"type":"shutdown"}', "type: no such message"],
    ['{"type":"list","id":2,"query":{"limit":101}}', "query.limit: expected <=100"],
    [JSON.stringify({ ...hosting({}, { name: 5 }), id: 2 }), "lobby.name: expected string"],
    [
      JSON.stringify({ ...hosting({}, { data: { a: "x".repeat(1100) } }), id: 2 }),
      "lobby.data: takes more than 1024 bytes",
    ],
    ['{"type":"list","id":2,"query":{"sort":[null]}}', expect.stringContaining("query: sort must be one of")],
    [Buffer.alloc(5), "not a relayed datagram"],
  ])("closes that one connection with a reason (%#)", async (data, reason) => {
    const { url } = await serve();
    const [bad, good] = [await greeted(url), await greeted(url)];
    bad.socket.send(data);
    const [code, words] = await bad.closed;
    expect([code, words.replace("malformed message: ", "")]).toEqual([1008, reason]);
    expect(await good.list()).toEqual([]);
  });

  test("of any shape is never an internal error", async () => {
    const errors: unknown[] = [];
    const { url } = await serve({ log: (level, ...rest) => level === "error" && errors.push(rest) });
    const address = "a".repeat(16);
    const valid = [
      HELLO,
      hosting({ unless: { filter: {}, skip: [] } }),
      { type: "list", query: {}, watch: 1 },
      { type: "join", secret: secret(), code: "X" },
      { type: "signal", from: address, to: address, signal: { type: "cancel" } },
      { type: "unlist", from: address, forGood: true },
    ];
    const keys = [...new Set(valid.flatMap(Object.keys))];
    const damaged = fc.tuple(
      fc.constantFrom<object>(...valid),
      fc.constantFrom(...keys),
      fc.jsonValue({ maxDepth: 2 }),
      fc.boolean(),
    );
    for (const [message, key, value, greets] of fc.sample(damaged, { seed: 3, numRuns: 150 })) {
      const client = await (greets ? greeted : rawClient)(url);
      client.send({ id: 99, ...message, [key]: value });
      await Promise.race([client.closed, client.ask(HELLO)]);
      client.socket.terminate();
    }
    expect(errors).toEqual([]);
  });
});

test("hello must come first, in a protocol that the server speaks", async () => {
  const client = await rawClient((await serve()).url);
  expect(await client.ask(hosting())).toMatchObject({ reason: "invalid" });
  expect(await client.ask({ ...HELLO, protocol: 2 })).toMatchObject({ reason: "wrong-version" });
});

test("only the holder of a lobby's secret changes or closes it, and only a member takes over, once it is away", async () => {
  const { url } = await serve();
  const [host, other] = [await greeted(url), await greeted(url)];
  const [memberSecret, listing] = [secret(), hosting()];
  const { id, address } = await host.ask(listing);
  const member = (await other.ask({ type: "join", secret: memberSecret, lobby: id })).address;
  await host.ask({ ...listing, members: [member] });
  const claim = (own: string) =>
    other.ask(hosting({ seed: listing.seed, secret: own, epoch: 1 }, { name: "Mine" }));

  other.send({ type: "unlist", from: address, forGood: true });
  other.send({ type: "detach", from: address });
  expect(await claim(memberSecret)).toMatchObject({ host: address });
  expect(await other.list()).toMatchObject([{ name: "Cup" }]);

  host.send({ type: "unlist", from: address, forGood: false });
  await expect.poll(other.list).toEqual([]);
  expect(await claim(secret())).toMatchObject({ host: address, presence: "away" });
  expect(await claim(memberSecret)).toMatchObject({ host: member, presence: "live" });
  expect(await host.ask(listing)).toMatchObject({ host: member, epoch: 1 });
});

test("no client can signal or relay from another's address", async () => {
  const { url } = await serve();
  const { host, guest, from, to } = await hostAndGuest(url);
  const forger = await greeted(url);
  forger.send({ type: "signal", from, to, signal: { type: "cancel" } });
  forger.socket.send(datagram(from, to, 1));
  await forger.list();
  guest.send({ type: "signal", from, to, signal: { type: "host-lost" } });
  guest.socket.send(datagram(from, to, 2));
  await expect.poll(() => host.datagrams).toEqual([datagram(from, to, 2)]);
  expect(host.messages.filter(({ type }) => type === "signal")).toEqual([
    { type: "signal", from, to, signal: { type: "host-lost" } },
  ]);
});

test("only pages of the allowed origins connect", async () => {
  const { url } = await serve({ origins: ["https://Game.example/"] });
  await greeted(url, { origin: "https://game.example" });
  for (const origin of ["https://game.example.org", "http://game.example", "null"]) {
    await expect(rawClient(url, { origin })).rejects.toThrow("403");
  }
  await expect(startLobbyServer({ origins: ["game.example"] })).rejects.toThrow(
    '"game.example" is no origin',
  );
});

test("TURN credentials are signed, short-lived and renewed", async () => {
  const { url } = await serve({
    stun: ["stun:127.0.0.1"],
    turn: { urls: ["turn:127.0.0.1"], secret: "shared", lifetime: 1 },
  });
  const { welcome, messages } = await greeted(url);
  const [stun, { username, credential }] = welcome.iceServers;
  expect(stun).toEqual({ urls: ["stun:127.0.0.1"] });
  expect(parseInt(username)).toBeLessThanOrEqual(Date.now() / 1000 + 1);
  expect(credential).toBe(createHmac("sha1", "shared").update(username).digest("base64"));
  await expect
    .poll(() => messages.find(({ type }) => type === "ice")?.iceServers[1].username ?? username, {
      timeout: 20_000,
    })
    .not.toBe(username);
});

test("nearby lobbies are those behind the same public address, in the same /64, or on the same private network", async () => {
  const { url } = await serve({ trustedProxies: 1 });
  const from = (address: string) => greeted(url, { headers: { "x-forwarded-for": address } });
  for (const name of ["192.0.2.1", "192.0.2.2", "2001:db8::1", "192.168.1.5", "192.168.2.5"])
    await (await from(name)).ask(hosting({}, { name }));
  const seen = [];
  for (const address of ["192.0.2.1", "2001:db8::9", "192.168.1.77", "198.51.100.1"]) {
    const { lobbies } = await (await from(address)).ask({ type: "list", query: { nearby: true }, watch: 1 });
    seen.push(lobbies.map(({ name }) => name));
  }
  expect(seen).toEqual([["192.0.2.1"], ["2001:db8::1"], ["192.168.1.5"], []]);
});

describe("limits", () => {
  test("a message that is too large closes its connection", async () => {
    const client = await greeted((await serve()).url);
    client.socket.send("x".repeat(16_385));
    expect((await client.closed)[0]).toBe(1009);
  });

  test("too many messages close the connection", async () => {
    const client = await greeted((await serve({ limits: { messagesPerSecond: 2 } })).url);
    for (let count = 0; count < 200; count++) client.send({ type: "pong" });
    expect(await client.closed).toEqual([1008, "more than 2 messages a second"]);
  });

  test("an address has only so many lobbies, and gets one back by closing one", async () => {
    const directory = await connectDirectory({
      ...game,
      url: (await serve({ limits: { lobbiesPerAddress: 2 } })).url,
    });
    onTestFinished(directory.close);
    const [first] = [await directory.host({ name: "1" }), await directory.host({ name: "2" })];
    await expect(directory.host({ name: "3" })).rejects.toMatchObject({
      reason: "limit",
      detail: "2 lobbies for one address",
    });
    await first.leave();
    await directory.host({ name: "3" });
  });

  test("a connection too many is told so", async () => {
    const { url } = await serve({ limits: { connectionsPerAddress: 1 } });
    await greeted(url);
    await expect(connectDirectory({ ...game, url })).rejects.toMatchObject({
      reason: "limit",
      detail: "1 connections for one address",
    });
  });

  test("X-Forwarded-For counts only as far as proxies are trusted, and an IPv6 /64 is one address", async () => {
    const hostFrom = async (url: string, chain: string) =>
      (await (await greeted(url, { headers: { "x-forwarded-for": chain } })).ask(hosting())).reason;
    const direct = await serve({ limits: { lobbiesPerAddress: 1 } });
    expect([await hostFrom(direct.url, "192.0.2.1"), await hostFrom(direct.url, "192.0.2.2")]).toEqual([
      undefined,
      "limit",
    ]);
    const { url } = await serve({ limits: { lobbiesPerAddress: 1 }, trustedProxies: 1 });
    const outcomes = [];
    for (const chain of [
      "192.0.2.1",
      "192.0.2.2",
      "192.0.2.9, 192.0.2.1",
      "2001:db8::1",
      "2001:db8:0:0:5::2",
      "2001:db8:0:1::1",
    ])
      outcomes.push(await hostFrom(url, chain));
    expect(outcomes).toEqual([undefined, undefined, "limit", undefined, "limit", undefined]);
  });

  test("guessing codes is cut short, for right guesses too", async () => {
    const { url } = await serve({ limits: { guessesPerMinute: 3 } });
    const client = await greeted(url);
    const { code } = await client.ask(hosting());
    const outcomes = [];
    for (const guess of ["1", "1", "1", code])
      outcomes.push((await client.ask({ type: "join", secret: secret(), code: guess })).reason);
    expect(outcomes).toEqual(["unknown-lobby", "unknown-lobby", "limit", "limit"]);
  });

  test("datagrams past the relay's bandwidth are dropped with a warning, and a flood closes the connection", async () => {
    const { url } = await serve({ limits: { relayBytesPerSecond: 1000 } });
    const { host, guest, from, to } = await hostAndGuest(url);
    for (let count = 0; count < 200; count++) guest.socket.send(datagram(from, to));
    await guest.list();
    await host.list();
    expect(host.datagrams.length).toBeGreaterThan(0);
    expect(host.datagrams.length).toBeLessThan(100);
    expect(guest.messages).toContainEqual({
      type: "error",
      reason: "limit",
      detail: "more than 1000 relayed bytes a second",
    });
    for (let count = 0; count < 5000; count++) guest.socket.send(datagram(from, to, 4000));
    await guest.closed;
    expect(await metric(url, 'paddock_dropped_clients_total{kind="rate"}')).toBe(1);
  });

  test("a session gets a large message through a relay that drops its excess", async () => {
    const { url } = await serve({ limits: { relayBytesPerSecond: 100_000 } });
    const directory = await connectDirectory({ ...game, url });
    onTestFinished(directory.close);
    const host = await directory.host({ name: "Cup" });
    const arrived = new Promise<Uint8Array>((resolve) => host.watch("bytes", resolve));
    (await directory.join(host.lobby.id)).sendBytes(new Uint8Array(200_000));
    expect(await arrived).toHaveLength(200_000);
  });

  test("a client that does not read is dropped, and the others are served", async () => {
    const { url } = await serve({ limits: { messagesPerSecond: 10_000, backlogBytes: 65_536 } });
    const [slow, other] = [await greeted(url), await greeted(url)];
    for (let count = 0; count < 20; count++)
      await other.ask(hosting({}, { data: { text: "x".repeat(1000) } }));
    slow.socket.pause();
    for (let id = 0; id < 2000; id++) slow.send({ type: "list", id, query: {} });
    await expect
      .poll(() => metric(url, 'paddock_dropped_clients_total{kind="slow"}'), { timeout: 30_000 })
      .toBe(1);
    expect(await other.list()).toHaveLength(20);
  });
});
