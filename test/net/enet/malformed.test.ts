import { describe, expect, test } from "vitest";
import {
  carriesPayload,
  FIELD_WIDTHS,
  PING,
  SEND_RELIABLE,
  SEND_UNRELIABLE,
  SEND_UNRELIABLE_FRAGMENT,
} from "../../../net/enet/wire.ts";
import { seededRandom } from "../../../net/transport/simulated-link.ts";
import { upTo } from "../../support/up-to.ts";
import { fragment, pairWithForger, type Forgery } from "./forged.ts";
import { connectedPair, noise, numbered, numberOf, record } from "./pair.ts";

const MIB = 1024 * 1024;
const BUDGET = 256 * 1024;
/** FUZZ=100 makes the run a hundred times as long. */
const SEEDS = upTo(4 * Number(process.env.FUZZ ?? 1));

describe("a peer's budget", () => {
  test("headers that claim 32 MiB on 255 channels reserve nothing", () => {
    const { server, toClient, forge } = pairWithForger({ channels: 255 });
    const before = process.memoryUsage().arrayBuffers;
    for (const channel of upTo(255))
      forge(fragment(channel, 0, { count: 2 ** 20, total: 32 * MIB, size: 32 }));
    server.service();
    expect(toClient.statistics.bytesHeld).toBe(toClient.channels * (32 + 256));
    expect(toClient.channels).toBe(255);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(MIB);
  });

  const payload = new Uint8Array(1000);
  test.for<[string, (index: number) => Forgery]>([
    [
      "messages that nobody takes",
      (n) => ({ type: SEND_RELIABLE, sequence: n + 1, fields: [1000], payload }),
    ],
    ["messages after a gap", (n) => ({ type: SEND_RELIABLE, sequence: n + 2, fields: [1000], payload })],
    ["empty messages after a gap", (n) => ({ type: SEND_RELIABLE, sequence: n + 2, fields: [0] })],
    [
      "unreliable messages after a gap",
      (n) => ({ type: SEND_UNRELIABLE, sequence: 9, fields: [n + 1, 1000], payload }),
    ],
    ["fragments of an endless message", (n) => fragment(0, n, { count: 1e6, total: 30 * MIB, size: 1000 })],
    [
      "unreliable fragments of endless messages",
      (n) => ({ type: SEND_UNRELIABLE_FRAGMENT, fields: [1 + (n % 5), 1000, 1e6, n, 30 * MIB, 0], payload }),
    ],
  ])("%s cannot fill more than the budget", ([, forgery]) => {
    const { toClient, forge } = pairWithForger({ maxIncomingBytes: BUDGET });
    let most = 0;
    for (const index of upTo(5000)) {
      forge(forgery(index));
      most = Math.max(most, toClient.statistics.bytesHeld);
    }
    expect(most).toBeGreaterThan(BUDGET / 10);
    expect(most).toBeLessThanOrEqual(BUDGET);
  });

  test("what did not fit the budget is sent again, and nothing is lost", () => {
    const { network, toServer, atServer } = connectedPair(
      { loss: 0.1, jitter: 80 },
      {},
      { maxIncomingBytes: 65_536 },
    );
    for (const number of upTo(3000)) toServer.send(0, numbered(number, 100));
    network.runUntil(() => toServer.queuedBytes === 0);
    expect(atServer.messages.map(numberOf)).toEqual(upTo(3000));
  });

  test("a flood of pings between two services earns a bounded number of answers", () => {
    const { server, toClient, forge } = pairWithForger();
    for (let count = 0; count < 5000; count++)
      forge(...upTo(32).map(() => ({ type: PING, channel: 255, fields: [] })));
    server.service();
    expect(toClient.statistics.bytesSent).toBeLessThan(300_000);
  });
});

test.for<[string, Forgery[]]>([
  ["are shorter than they claim", [fragment(0, 0, { count: 1, total: MIB, size: 10 })]],
  ["count none", [fragment(0, 0, { count: 0, total: 10, size: 10 })]],
  ["change their count", [0, 1].map((n) => fragment(0, n, { count: 2 + n, total: 20, size: 10 }))],
  [
    "are cut off by another message",
    [fragment(0, 0, { count: 2, total: 20, size: 10 }), { type: SEND_RELIABLE, sequence: 2, fields: [0] }],
  ],
])("fragments that %s end the connection with a protocol error", ([, commands]) => {
  const { server, atServer, forge } = pairWithForger();
  forge(...commands);
  server.service();
  expect(atServer).toMatchObject({ messages: [], disconnects: [{ reason: "protocol-error" }] });
});

test("a datagram counts only if it comes from the peer's address", () => {
  const { server, atServer, datagramOf } = pairWithForger();
  const datagram = datagramOf({ type: SEND_RELIABLE, sequence: 1, fields: [0] });
  for (const from of ["c", "a"]) {
    server.receive(from, datagram);
    server.service();
    expect(atServer.messages.length).toBe(from === "a" ? 1 : 0);
  }
});

test.for(SEEDS)("no datagram throws, overfills a budget or disturbs another peer, seed %i", (seed) => {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const edgy = () =>
    [0, 1, 2, below(8), below(2000), 0x7fff, 0xffff, 32 * MIB, 0xffffffff, below(2 ** 32)][below(10)]!;

  function forgery(): Forgery {
    const type = 1 + below(12);
    const fields = FIELD_WIDTHS[type]!.map(edgy);
    const payload = new Uint8Array(carriesPayload(type) ? below(3) * below(600) : 0);
    if (carriesPayload(type) && below(10) > 0) fields[type === SEND_RELIABLE ? 0 : 1] = payload.length;
    return {
      type,
      fields,
      payload,
      flags: below(4) << 6,
      channel: [0, 1, 255, below(256)][below(4)]!,
      sequence: edgy(),
    };
  }

  function damaged(datagram: Uint8Array): Uint8Array {
    const bytes = datagram.slice(0, below(4) ? undefined : below(datagram.length));
    for (let flips = below(4); flips > 0; flips--) bytes[below(Math.min(bytes.length, 60))]! ^= 1 << below(8);
    return bytes;
  }

  // Most connections soon meet a datagram that ends them, so each seed goes through many.
  for (let round = 0; round < 60; round++) {
    const { network, server, toServer, toClient, datagramOf } = pairWithForger({
      maxIncomingBytes: BUDGET,
      maxPeers: 16,
    });
    const overheard: Uint8Array[] = [];
    network.conditions.filter = (_, to, datagram) => (to === "b" && overheard.push(datagram), true);
    const bystander = network.host("c", { channels: 2 });
    const atBystander = record(bystander);
    const link = bystander.connect("b");
    server.on("message", (peer, channel, bytes) => peer.address === "c" && peer.send(channel, bytes));
    network.run(100);

    for (const number of upTo(10)) {
      link.send(0, numbered(number, 2000));
      if (toServer.state === "connected") toServer.send(1, numbered(number, 3000));
      if (toClient.state === "connected") toClient.send(1, numbered(number, 3000));
      for (let count = 0; count < 20; count++) {
        const forged = datagramOf(...upTo(1 + below(3)).map(forgery));
        server.receive(
          below(8) ? "a" : `stranger ${below(30)}`,
          damaged(overheard[below(overheard.length)]!),
        );
        server.receive("a", below(3) ? forged : damaged(forged));
        server.receive(below(2) ? "a" : "stranger", noise(below(80), below(1e9)));
      }
      expect(toClient.statistics.bytesHeld).toBeLessThanOrEqual(BUDGET);
      network.run(10);
    }
    network.run(300);
    expect(atBystander.messages.map(numberOf)).toEqual(upTo(10));
    expect(atBystander.disconnects).toEqual([]);
    expect(toClient.statistics.bytesHeld).toBeGreaterThanOrEqual(0);
  }
});
