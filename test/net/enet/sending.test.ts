import { expect, test } from "vitest";
import type { Delivery } from "../../../net/enet/index.ts";
import { upTo } from "../../support/up-to.ts";
import { connectedPair, noise, numbered, numberOf, sameBytes } from "./pair.ts";

const MIB = 1024 * 1024;

test("queuedBytes falls as bytes are acknowledged, and drain waits for it", async () => {
  const { network, toServer, atServer } = connectedPair({ bandwidth: 100_000 });
  toServer.send(0, noise(200_000));
  expect(toServer.queuedBytes).toBe(200_000);
  const reached: number[] = [];
  for (const bytes of [0, 100_000, 200_000]) void toServer.drain(bytes).then(() => reached.push(bytes));

  network.runUntil(() => toServer.queuedBytes <= 100_000);
  await Promise.resolve();
  expect([reached, atServer.messages.length]).toEqual([[200_000, 100_000], 0]);
  network.runUntil(() => toServer.queuedBytes === 0);
  await Promise.resolve();
  expect([reached, atServer.messages.length]).toEqual([[200_000, 100_000, 0], 1]);
});

test("drain rejects when the link dies first", async () => {
  const { network, toServer } = connectedPair();
  network.conditions.loss = 1;
  toServer.send(0, noise(10));
  const drained = toServer.drain();
  network.run(10_000);
  await expect(drained).rejects.toThrow("The connection to b ended with 10 bytes unacknowledged");
});

test("past the queue's limit a send fails, and what was accepted still arrives", () => {
  const { network, toServer, atServer } = connectedPair({}, { maxQueuedBytes: 10_000 });
  for (const number of upTo(10)) toServer.send(0, numbered(number, 1000));
  expect(() => toServer.send(0, numbered(99))).toThrow(
    "Cannot send to b: the queue is full (maxQueuedBytes is 10000",
  );
  network.run(200);
  toServer.send(0, numbered(10));
  network.run(200);
  expect(atServer.messages.map(numberOf)).toEqual(upTo(11));
});

test("a queue of empty messages has a limit too", () => {
  const { toServer } = connectedPair();
  const empty = new Uint8Array();
  for (let count = 0; count < 2 ** 20; count++) toServer.send(0, empty);
  expect(() => toServer.send(0, empty)).toThrow("is full");
});

test("a message of 32 MiB arrives at the smallest MTU, and one byte more is refused at once", () => {
  const { network, toServer, atServer } = connectedPair({ delay: 2 }, { mtu: 576 });
  expect(() => toServer.send(0, new Uint8Array(32 * MIB + 1))).toThrow(
    "33554433 bytes is above maxMessageSize",
  );
  expect(toServer.queuedBytes).toBe(0);
  const bytes = Buffer.alloc(32 * MIB, noise(4099));
  toServer.send(0, bytes);
  network.runUntil(() => atServer.messages.length > 0);
  expect(sameBytes(atServer.messages[0]!.bytes, bytes)).toBe(true);
});

test("the largest messages on many channels at once stay within the receiver's budget", () => {
  const options = { channels: 8, maxMessageSize: 2 * MIB };
  const { network, toServer, toClient, atServer } = connectedPair({ loss: 0.05 }, options);
  for (const channel of upTo(8)) toServer.send(channel, new Uint8Array(2 * MIB));
  let mostHeld = 0;
  network.runUntil(
    () => ((mostHeld = Math.max(mostHeld, toClient.statistics.bytesHeld)), atServer.messages.length === 8),
  );
  expect(mostHeld).toBeLessThanOrEqual(4 * MIB);
});

test("a message above the receiver's limit ends the connection instead of vanishing", () => {
  const { network, toServer, atServer, atClient } = connectedPair({}, {}, { maxMessageSize: 5000 });
  toServer.send(0, noise(5001));
  network.run(200);
  expect(atServer.disconnects).toMatchObject([{ reason: "too-large" }]);
  expect(atClient.disconnects.length).toBe(1);
});

test("a wrong channel, delivery or type of message is refused", () => {
  const { toServer } = connectedPair();
  expect(() => toServer.send(2, numbered(0))).toThrow("channel must be a whole number from 0 to 1, not 2");
  expect(() => toServer.send(0, numbered(0), "fast" as Delivery)).toThrow('not "fast"');
  expect(() => toServer.send(0, "text" as never)).toThrow("must be a Uint8Array");
  expect(() => toServer.send(0, new Float32Array(2) as never)).toThrow("must be a Uint8Array");
  expect(toServer.queuedBytes).toBe(0);
});

test("a full link holds the sender back, and nothing is lost or resent for it", () => {
  let isFull = false;
  const { network, client, toServer, atServer } = connectedPair({}, { canSend: () => !isFull }, {});
  isFull = true;
  const { bytesSent } = toServer.statistics;
  for (const number of upTo(10)) toServer.send(0, numbered(number), number % 2 ? "reliable" : "unreliable");
  network.run(2000);
  expect([toServer.statistics.bytesSent, toServer.queuedBytes]).toEqual([bytesSent, 40]);
  isFull = false;
  client.resume("b");
  network.run(25);
  expect(atServer.messages.map(numberOf)).toEqual(upTo(10));
  expect(toServer.statistics.bytesResent).toBe(0);
});
