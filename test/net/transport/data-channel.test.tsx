import { expect, onTestFinished, test, vi } from "vitest";
import type { Peer } from "../../../net/enet/index.ts";
import {
  dataChannelLink,
  openDataChannel,
  openUnreliableChannel,
} from "../../../net/transport/data-channel.ts";
import { LinkHost } from "../../../net/transport/link-host.ts";
import { inspect, patterned, type Seen } from "../enet/libenet/patterned.ts";

const MIB = 1024 * 1024;
const PATIENCE = { timeout: 50_000 };

function createEnd(open = openDataChannel) {
  const connection = new RTCPeerConnection();
  const channel = open(connection);
  const link = dataChannelLink(channel);
  const host = new LinkHost({ channels: 2 });
  const end = { connection, channel, link, host, messages: [] as Seen[], reasons: [] as string[] };
  host.attach("other", link);
  // A busy machine must not pass for a dead link.
  host.on("connect", (peer) => peer.setTimeout({ minimum: 60_000, maximum: 60_000 }));
  host.on("message", (_, number, bytes, delivery) => end.messages.push(inspect(number, bytes, delivery)));
  host.on("disconnect", (_, reason) => end.reasons.push(reason));
  onTestFinished(() => {
    host.close();
    connection.close();
  });
  return end;
}

async function connect(openOther = openDataChannel) {
  const [a, b] = [createEnd(), createEnd(openOther)];
  for (const [from, to] of [
    [a, b],
    [b, a],
  ] as const) {
    await from.connection.setLocalDescription();
    await expect.poll(() => from.connection.iceGatheringState).toBe("complete");
    await to.connection.setRemoteDescription(from.connection.localDescription!);
  }
  const peer = a.host.connect("other");
  await expect.poll(() => b.host.peers.length, PATIENCE).toBe(1);
  return { a, b, peer };
}

test("a message far above 256 KiB crosses a data channel, and a small one overtakes it", async () => {
  const { b, peer } = await connect();
  peer.send(0, patterned(1, 2 * MIB));
  peer.send(1, patterned(2, 10));
  await peer.drain();
  expect(b.messages).toMatchObject([{ number: 2 }, { number: 1, size: 2 * MIB, isIntact: true }]);
});

test("a burst larger than the channel's buffer waits in our queue, and the channel stays open", async () => {
  const { a, b, peer } = await connect();
  const send = a.channel.send.bind(a.channel);
  let mostBuffered = 0;
  a.channel.send = (data: unknown) => {
    send(data as Uint8Array<ArrayBuffer>);
    mostBuffered = Math.max(mostBuffered, a.channel.bufferedAmount);
  };
  // Chromium's buffer takes 16 MiB. No window holds unreliable messages back, so only the link can.
  const bytes = patterned(0, 1000);
  for (let count = 0; count < 18_000; count++) peer.send(0, bytes, "unreliable");
  peer.send(0, patterned(1, 10));
  await peer.drain();
  expect(b.messages.at(-1)).toMatchObject({ number: 1 });
  expect(mostBuffered).toBeLessThan(MIB / 2);
  expect([a.channel.readyState, a.reasons]).toEqual(["open", []]);
});

test("a channel that closes ends the peers on both sides", async () => {
  const { a, b } = await connect();
  b.channel.close();
  await expect.poll(() => [a.reasons, b.reasons]).toEqual([["link-closed"], ["link-closed"]]);
});

test("a channel that goes silent without closing ends in a timeout", async () => {
  const { a, b, peer } = await connect();
  b.channel.send = () => {};
  peer.setTimeout({ maximum: 300 });
  await expect.poll(() => a.reasons).toEqual(["timeout"]);
});

test("closing a host says goodbye before it closes the channel", async () => {
  const { a, b } = await connect();
  a.host.close();
  await expect.poll(() => b.reasons).toEqual(["closed"]);
  await expect.poll(() => b.channel.readyState).toBe("closed");
});

test("messages and acknowledgements need no timer, which a hidden tab would slow down", async () => {
  const { a, b, peer } = await connect();
  const bounce = (other: Peer, channel: number, bytes: Uint8Array) => other.send(channel, bytes);
  b.host.on("message", bounce);
  vi.useFakeTimers({ toFake: ["setTimeout", "setInterval"] });
  try {
    await new Promise<void>((resolve) => {
      a.host.on("message", (...args) =>
        a.messages.length < 50 ? bounce(args[0], args[1], args[2]) : resolve(),
      );
      peer.send(0, patterned(0, 5000));
    });
    await peer.drain();
  } finally {
    vi.useRealTimers();
  }
  expect([a.messages.length, b.messages.length]).toEqual([50, 50]);
});

test("a channel that would resend or reorder for us is refused", () => {
  const connection = new RTCPeerConnection();
  onTestFinished(() => connection.close());
  expect(openDataChannel(connection)).toMatchObject({ ordered: false, maxRetransmits: 0 });
  for (const options of [{}, { ordered: false }, { maxRetransmits: 0 }]) {
    expect(() => dataChannelLink(connection.createDataChannel("chat", options))).toThrow(
      '"chat" would resend',
    );
  }
});

/** Counts the bytes that an end sends on its unreliable channel. */
function countUnreliable({ channel }: ReturnType<typeof createEnd>) {
  const counter = { bytes: 0 };
  const send = channel.send.bind(channel);
  channel.send = (data: unknown) => {
    counter.bytes += (data as Uint8Array).length;
    send(data as Uint8Array<ArrayBuffer>);
  };
  return counter;
}

test("a large reliable message takes the bulk channel, and a large unreliable one does not", async () => {
  const { a, b, peer } = await connect();
  await expect.poll(() => a.link.canAssure!()).toBe(true);
  const unreliable = countUnreliable(a);
  peer.send(0, patterned(1, 200_000));
  await peer.drain();
  expect(b.messages).toMatchObject([{ size: 200_000, isIntact: true }]);
  expect(unreliable.bytes).toBeLessThan(20_000);
  peer.send(0, patterned(2, 20_000), "unreliable");
  await peer.drain();
  expect(unreliable.bytes).toBeGreaterThan(20_000);
});

test("an end with no bulk channel, such as the first release, gets large messages all the same", async () => {
  const { a, b, peer } = await connect(openUnreliableChannel);
  peer.send(0, patterned(1, 200_000));
  await peer.drain();
  expect([a.link.canAssure!(), b.messages]).toMatchObject([false, [{ size: 200_000, isIntact: true }]]);
});
