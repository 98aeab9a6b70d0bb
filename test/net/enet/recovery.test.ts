import { describe, expect, test } from "vitest";
import { percentile } from "../../../bench/report.ts";
import type { HostOptions } from "../../../net/enet/index.ts";
import { Bursts, type LinkConditions } from "../../../net/transport/link-model.ts";
import { upTo } from "../../support/up-to.ts";
import { connectedPair, noise, numbered, numberOf, record } from "./pair.ts";

type Pair = ReturnType<typeof connectedPair>;

/** 100-byte messages every 17 ms on channel 0. Returns their delivery times. */
function stream({ network, toServer, atServer }: Pair, count: number): number[] {
  const sentAt: number[] = [];
  atServer.messages.length = 0;
  for (const number of upTo(count)) {
    sentAt.push(network.now);
    toServer.send(0, numbered(number, 100));
    network.run(17);
  }
  const arrived = () => atServer.messages.filter(({ channel }) => channel === 0);
  network.runUntil(() => arrived().length === count);
  return arrived().map((message) => message.at - sentAt[numberOf(message)]!);
}

describe("recovery from loss", () => {
  test.for([1, 2, 3])(
    "when 1 datagram in 20 is lost, 99 of 100 messages need no round trip to recover, seed %i",
    (seed) => {
      const pair = connectedPair({ seed, loss: 0.05 });
      expect(percentile(stream(pair, 3000), 0.99)).toBeLessThan(35);
      expect(pair.toServer.statistics.bytesSent / 3000).toBeLessThan(3.2 * 106);
    },
  );

  test.for([50, 150])(
    "loss in bursts of %i ms delays messages little more than the link itself must",
    (burst) => {
      const times: number[] = [];
      const limits: number[] = [];
      for (const seed of [1, 2, 3]) {
        const pair = connectedPair();
        const { network } = pair;
        const start = network.now;
        const [there, back, replay] = [seed, -seed, seed].map((own) => new Bursts(own, 0.05, burst, start));
        network.conditions.filter = (from) =>
          (from === "a" ? there : back)!.nextUp(network.now) === network.now;
        for (const sentAt of upTo(3000).map((index) => start + 17 * index))
          limits.push(replay!.nextUp(sentAt) - sentAt + 25);
        times.push(...stream(pair, 3000));
        expect(pair.toServer.statistics.bytesSent / 3000).toBeLessThan(3.4 * 106);
      }
      expect(percentile(times, 0.99) / percentile(limits, 0.99)).toBeLessThan(1.15);
    },
  );

  test("an outage is left to probes once it is too long to be a burst", () => {
    const { network, toServer } = connectedPair();
    toServer.setTimeout({ minimum: 60_000 });
    network.cut("b");
    toServer.send(0, numbered(0, 100));
    network.run(2000);
    const { bytesRepeated } = toServer.statistics;
    network.run(10_000);
    expect(bytesRepeated).toBeGreaterThan(0);
    expect(toServer.statistics.bytesRepeated).toBe(bytesRepeated);
  });

  test("with no repeats, a gap in the acknowledgements brings a resend in about one round trip", () => {
    const pair = connectedPair({}, { repeatBandwidth: 0 });
    let sent = 0;
    pair.network.conditions.filter = (from) => from !== "a" || ++sent !== 3;
    expect(Math.max(...stream(pair, 20))).toBeLessThanOrEqual(17 + 50 + 25);
    expect(pair.toServer.statistics).toMatchObject({ bytesResent: 106, bytesRepeated: 0 });
  });

  test("repeats start with loss and stop after it", () => {
    const pair = connectedPair({ jitter: 40 });
    const repeatedDuring = (loss: number, count: number) => {
      const before = pair.toServer.statistics.bytesRepeated;
      pair.network.conditions.loss = loss;
      stream(pair, count);
      return pair.toServer.statistics.bytesRepeated - before;
    };
    expect(repeatedDuring(0, 600)).toBe(0);
    expect(repeatedDuring(0.05, 600)).toBeGreaterThan(600 * 106);
    repeatedDuring(0, 700);
    expect(repeatedDuring(0, 600)).toBe(0);
  });

  test("one slow round trip on an idle link does not turn repeats off", () => {
    const pair = connectedPair({ loss: 0.1 });
    const { network, toServer } = pair;
    stream(pair, 200);
    network.conditions = { delay: 25 };
    network.run(600);
    network.conditions.delay = 70;
    network.run(600);
    network.conditions.delay = 25;
    network.run(1500);
    const before = toServer.statistics.bytesRepeated;
    stream(pair, 10);
    expect(toServer.statistics.bytesRepeated).toBeGreaterThan(before);
  });

  test("repeats keep to their budget", () => {
    const pair = connectedPair({ loss: 0.1 }, { repeatBandwidth: 2000 });
    stream(pair, 1000);
    const rate = (pair.toServer.statistics.bytesRepeated / pair.network.now) * 1000;
    expect(rate).toBeGreaterThan(1500);
    // Sweeps may borrow two seconds of it.
    expect(rate).toBeLessThan(2050 * (1 + 2000 / pair.network.now));
  });

  test("repeats give way on a link that has no room for them", () => {
    const pair = connectedPair({ loss: 0.05, bandwidth: 10_000 });
    expect(percentile(stream(pair, 3000), 0.99)).toBeLessThan(1000);
    expect(pair.toServer.statistics.bytesRepeated).toBeLessThan(3000 * 60);
  });

  test("the statistics describe the link", () => {
    const pair = connectedPair({ delay: 40, loss: 0.05 });
    stream(pair, 2000);
    const { statistics } = pair.toServer;
    expect(statistics).toMatchObject({
      packetThrottle: 32,
      packetThrottleLimit: 32,
      packetThrottleInterval: 5000,
    });
    expect(statistics.roundTripTime).toBeCloseTo(80, 0);
    expect(statistics.lastRoundTripTime).toBeCloseTo(80, 0);
    expect(statistics.roundTripTimeVariance).toBeLessThan(1);
    expect(statistics.packetLoss).toBeCloseTo(1 - 0.95 ** 2, 1);
    expect(statistics.packetLossVariance).toBeGreaterThan(0);
    expect(pair.network.now - statistics.packetLossEpoch).toBeLessThan(2000);
    expect(pair.network.now - statistics.packetThrottleEpoch).toBeLessThan(5100);
    expect(pair.toClient.statistics.bytesReceived / statistics.bytesSent).toBeCloseTo(0.95, 1);
  });
});

describe("congestion", () => {
  test.for<[LinkConditions, number]>([
    [{ bandwidth: 125_000 }, 150],
    [{ bandwidth: 125_000, queue: 1e6 }, 150],
    [{ bandwidth: 125_000, queue: 3000 }, 800],
    [{ bandwidth: 125_000, loss: 0.05 }, 400],
    [{ bandwidth: 20_000 }, 600],
    [{ bandwidth: 1e6, delay: 150, queue: 3e5 }, 350],
  ])(
    "a bulk transfer fills %o but does not flood it, and small messages take under %i ms",
    ([conditions, limit]) => {
      const pair = connectedPair(conditions);
      const bandwidth = conditions.bandwidth!;
      const size = Math.min(30e6, 40 * bandwidth);
      pair.toServer.send(1, new Uint8Array(size));
      const start = pair.network.now;
      const times = stream(pair, 1200);
      const offered = (pair.network.now - start) * (bandwidth / 1000);
      expect(percentile(times, 0.99)).toBeLessThan(limit);
      expect((size - pair.toServer.queuedBytes + 1200 * 100) / offered).toBeGreaterThan(0.75);
      expect(pair.toServer.statistics.bytesSent / offered).toBeLessThan(1.3);
    },
  );

  test("beside 3 MiB on a link of 1 MB/s, small messages take at most twice their usual time", () => {
    const pair = connectedPair({ bandwidth: 1e6 }, { mtu: 1100 });
    pair.toServer.send(1, new Uint8Array(3 * 2 ** 20));
    expect(percentile(stream(pair, 220), 0.99)).toBeLessThanOrEqual(50);
    expect(pair.toServer.queuedBytes).toBeLessThan(1000);
  });

  test("random loss does not slow a transfer to a crawl", () => {
    const { network, toServer, atServer } = connectedPair({ loss: 0.2, jitter: 30 });
    toServer.send(0, noise(2_000_000));
    network.runUntil(() => atServer.messages.length > 0, 15_000);
  });

  test("the throttle closes on an overloaded link and opens again", () => {
    const { network, toServer } = connectedPair({ bandwidth: 20_000, queue: 4000 });
    for (const number of upTo(6000)) {
      toServer.send(0, numbered(number, 1000), "unreliable");
      network.run(10);
    }
    expect(toServer.statistics.messagesThrottled).toBeGreaterThan(3000);
    network.run(20_000);
    expect(toServer.statistics.packetThrottle).toBe(32);
  });

  test("the throttle's settings reach the other side, newest last", () => {
    const { network, toServer, toClient } = connectedPair({ loss: 0.2, jitter: 200, duplication: 0.5 });
    for (const acceleration of upTo(20)) {
      toServer.configureThrottle({ interval: 1000, acceleration });
      network.run(5);
    }
    network.run(5000);
    expect(toClient.statistics).toMatchObject({
      packetThrottleInterval: 1000,
      packetThrottleAcceleration: 19,
      packetThrottleDeceleration: 2,
    });
  });
});

describe("bandwidth limits", () => {
  /** The bytes a second that three clients each get from, or send to, one server. */
  function rates(limits: Partial<HostOptions>, isUpload: boolean): number[] {
    const { network, server, client } = connectedPair({}, {}, limits);
    const clients = [client, network.host("c", { channels: 2 }), network.host("d", { channels: 2 })];
    for (const other of clients.slice(1)) other.connect("b");
    network.run(2000);
    const senders = isUpload ? clients.map(({ peers }) => peers[0]!) : server.peers;
    for (const peer of senders) peer.send(0, new Uint8Array(1e6));
    network.run(20_000);
    return senders.map(({ statistics }) => statistics.bytesSent / 20);
  }

  test.for([
    ["outgoingBandwidth", false],
    ["incomingBandwidth", true],
  ] as const)("%s is kept, and shared evenly", ([name, isUpload]) => {
    for (const rate of rates({ [name]: 60_000 }, isUpload)) expect(Math.abs(rate - 20_000)).toBeLessThan(600);
  });

  test("under a limit, unreliable messages are thinned out and stay fresh", () => {
    const { network, toServer, atServer } = connectedPair({}, { outgoingBandwidth: 10_000 }, {});
    const start = network.now;
    for (const number of upTo(2000)) {
      toServer.send(0, numbered(number, 500), "unreliable");
      network.run(10);
    }
    expect(atServer.messages.length).toBeGreaterThan(350);
    expect(atServer.messages.length).toBeLessThan(405);
    const last = atServer.messages.at(-1)!;
    expect(last.at - start - numberOf(last) * 10).toBeLessThan(500);
    expect(toServer.statistics.messagesThrottled).toBeGreaterThan(1500);
  });

  test("a limit can be lifted", () => {
    const { network, server, toServer } = connectedPair({}, {}, { incomingBandwidth: 1000 });
    const { messages } = record(server);
    toServer.send(0, noise(500_000));
    network.run(5000);
    expect(toServer.statistics.incomingBandwidth).toBe(1000);
    server.setBandwidth({ incomingBandwidth: 0 });
    network.runUntil(() => messages.length > 0, 2000);
  });
});
