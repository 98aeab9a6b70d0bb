import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Delivery } from "../../../net/enet/index.ts";
import { SEND_RELIABLE } from "../../../net/enet/wire.ts";
import { upTo } from "../../support/up-to.ts";
import { commandsIn } from "./forged.ts";
import { connectedPair, noise, numbered, numberOf, record, sameBytes } from "./pair.ts";

const DELIVERIES: Delivery[] = ["reliable", "unreliable", "unsequenced"];
const isInOrder = (numbers: number[]) =>
  numbers.every((number, index) => index === 0 || number > numbers[index - 1]!);

test("any traffic over any link keeps each delivery mode's promise", () => {
  const share = (max: number) => fc.integer({ min: 0, max }).map((percent) => percent / 100);
  const link = fc.record({
    seed: fc.nat(),
    delay: fc.nat(150),
    jitter: fc.nat(150),
    loss: share(25),
    duplication: share(40),
    bandwidth: fc.constantFrom(undefined, 50_000, 1e6),
  });
  const message = fc.record({
    channel: fc.nat(2),
    delivery: fc.constantFrom(...DELIVERIES),
    size: fc.oneof(
      fc.integer({ min: 4, max: 100 }),
      fc.integer({ min: 500, max: 1500 }),
      fc.integer({ min: 4, max: 20_000 }),
    ),
    pause: fc.constantFrom(0, 0, 0, 5, 100),
  });
  const options = fc.record({ mtu: fc.integer({ min: 576, max: 4096 }), checksum: fc.boolean() });

  fc.assert(
    fc.property(
      link,
      options,
      fc.array(message, { maxLength: 120, size: "max" }),
      (conditions, own, plan) => {
        const { network, toServer, toClient, atServer, atClient } = connectedPair(conditions, {
          channels: 3,
          ...own,
        });
        let largest = 0;
        network.conditions.filter = (_from, _to, { length }) => ((largest = Math.max(largest, length)), true);
        for (const [number, { channel, delivery, size, pause }] of plan.entries()) {
          for (const peer of [toServer, toClient]) peer.send(channel, numbered(number, size), delivery);
          if (pause > 0) network.run(pause);
        }
        network.runUntil(() => toServer.queuedBytes + toClient.queuedBytes === 0);
        network.run(2000);

        expect(largest).toBeLessThanOrEqual(own.mtu);
        for (const { messages } of [atServer, atClient]) {
          const numbers = messages.map(numberOf);
          const isReliable = (number: number) => plan[number]!.delivery === "reliable";
          expect(new Set(numbers).size).toBe(numbers.length);
          expect(numbers.filter(isReliable).length).toBe(upTo(plan.length).filter(isReliable).length);
          const isIntact = numbers.every((number, index) => {
            const { channel, size } = plan[number]!;
            return (
              messages[index]!.channel === channel &&
              sameBytes(messages[index]!.bytes, numbered(number, size))
            );
          });
          expect(isIntact).toBe(true);
          for (const channel of upTo(3)) {
            const sequenced = numbers.filter(
              (n) => plan[n]!.channel === channel && plan[n]!.delivery !== "unsequenced",
            );
            expect(isInOrder(sequenced)).toBe(true);
          }
        }
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

describe.each(DELIVERIES)("%s messages", (delivery) => {
  test("arrive whole at every size around a fragment's edge, and empty", () => {
    const { network, toServer, atServer } = connectedPair();
    const sizes = [0, 1, ...upTo(40).map((more) => 1355 + more), 2727, 2728, 2729, 300_000];
    for (const size of sizes) {
      toServer.send(1, noise(size, size), delivery);
      network.run(1000);
    }
    expect(atServer.messages.map(({ bytes }) => bytes.length)).toEqual(sizes);
    expect(atServer.messages.every(({ bytes }) => sameBytes(bytes, noise(bytes.length, bytes.length)))).toBe(
      true,
    );
    expect(atServer.messages[1]!.delivery).toBe(delivery);
  });

  test("arrive exactly once as their numbers wrap three times", () => {
    const { network, toServer, atServer } = connectedPair({ delay: 5, duplication: 0.3 });
    for (const number of upTo(200_000)) {
      toServer.send(0, numbered(number), delivery);
      if (number % 500 === 0) network.run(5);
    }
    network.run(2000);
    expect(atServer.messages.length).toBe(200_000);
    expect(isInOrder(atServer.messages.map(numberOf))).toBe(true);
  });

  test("are copied when sent and when received", () => {
    const { network, client, server, toServer, atServer } = connectedPair();
    network.conditions.filter = (from, _, datagram) => {
      const reused = Buffer.from(datagram);
      (from === "a" ? server : client).receive(from, reused);
      reused.fill(0);
      return false;
    };
    const bytes = Buffer.from([1, 2, 3]);
    toServer.send(0, bytes, delivery);
    bytes.fill(0);
    network.run(10);
    expect([...atServer.messages[0]!.bytes]).toEqual([1, 2, 3]);
  });
});

test("200,000 reliable messages keep their order through loss, reordering and duplicates", () => {
  const { network, toServer, atServer } = connectedPair({ loss: 0.2, jitter: 40, duplication: 0.1 });
  for (const number of upTo(200_000)) toServer.send(0, numbered(number));
  network.runUntil(() => toServer.queuedBytes === 0);
  expect(atServer.messages.length).toBe(200_000);
  expect(isInOrder(atServer.messages.map(numberOf))).toBe(true);
});

test("unsequenced messages are delivered out of order where unreliable ones are dropped", () => {
  const { network, toServer, atServer } = connectedPair({ jitter: 100 });
  for (const number of upTo(200)) {
    toServer.send(0, numbered(number), "unreliable");
    toServer.send(1, numbered(number), "unsequenced");
    network.run(5);
  }
  network.run(200);
  const [unreliable, unsequenced] = [0, 1].map((on) =>
    atServer.messages.filter(({ channel }) => channel === on),
  );
  expect([unreliable!.length < 200, isInOrder(unreliable!.map(numberOf))]).toEqual([true, true]);
  expect([unsequenced!.length, isInOrder(unsequenced!.map(numberOf))]).toEqual([200, false]);
});

test("a channel that waits for a lost message holds up none of the other 254", () => {
  const { network, client, toServer, atServer } = connectedPair({}, { channels: 255 });
  network.conditions.filter = (_from, _to, datagram) =>
    !commandsIn(datagram).some(({ type, channel }) => type === SEND_RELIABLE && channel === 0);
  for (const channel of upTo(255)) {
    toServer.send(channel, numbered(channel));
    client.flush();
  }
  network.run(25);
  expect(atServer.messages.map(numberOf)).toEqual(upTo(255).slice(1));
  network.conditions.filter = undefined;
  network.run(300);
  expect(atServer.messages.length).toBe(255);
});

test("two large messages on different channels share the link", () => {
  const { network, toServer, atServer } = connectedPair({ bandwidth: 1e6 });
  toServer.send(0, noise(2_000_000));
  toServer.send(1, noise(200_000));
  network.run(1000);
  expect(atServer.messages).toMatchObject([{ channel: 1 }]);
});

test("commands are packed 32 to a datagram, and flush sends them without firing events", () => {
  const { network, client, toServer } = connectedPair();
  const counts: number[] = [];
  network.conditions.filter = (_from, _to, datagram) => !!counts.push(commandsIn(datagram).length);
  for (const number of upTo(70)) toServer.send(0, numbered(number));
  expect(counts).toEqual([]);
  client.flush();
  expect(counts).toEqual([32, 32, 6]);
});

test("a broadcast reaches every peer with room, and then names those without", () => {
  const { network, server, toClient, atClient } = connectedPair({}, {}, { maxQueuedBytes: 1000 });
  const third = network.host("c", { channels: 2 });
  const atThird = record(third);
  third.connect("b");
  network.run(200);
  server.broadcast(1, numbered(1));
  toClient.send(1, numbered(2, 990));
  expect(() => server.broadcast(1, numbered(3, 100))).toThrow(
    /missed 1 peer.*Cannot send to a: the queue is full/,
  );
  network.run(200);
  expect([atClient.messages.map(numberOf), atThird.messages.map(numberOf)]).toEqual([
    [1, 2],
    [1, 3],
  ]);
});

test("with checksums, datagrams damaged on the way count as lost", () => {
  const { network, toServer, atServer } = connectedPair({}, { checksum: true });
  let sent = 0;
  network.conditions.filter = (_from, _to, datagram) => {
    if (++sent % 5 === 0) datagram[datagram.length - 1]! ^= 1;
    return true;
  };
  toServer.send(0, noise(100_000));
  network.runUntil(() => atServer.messages.length > 0);
  expect(sameBytes(atServer.messages[0]!.bytes, noise(100_000))).toBe(true);
  expect(toServer.statistics.bytesResent).toBeGreaterThan(0);
});
