import { fileURLToPath } from "node:url";
import { peerProgram, startPeer, type NativePeer } from "../../test/net/enet/libenet/native-peer.ts";
import type { OnExit } from "../cleanup.ts";
import { MESSAGE_SIZE, RATE, type Contender } from "./method.ts";
import { createTunLink, type Conditions } from "./tun-link.ts";
import { until } from "./until.ts";

const UDP_AND_IP_HEADERS = 28;

/** Two connected processes with a link to themselves. */
export async function udpPair(contender: Contender, conditions: Conditions, seed: number, onExit: OnExit) {
  const link = await createTunLink(seed, onExit);
  await link.set({ delay: conditions.delay });
  const command =
    contender === "ours"
      ? [process.execPath, "--import", "tsx", fileURLToPath(new URL("udp-peer.ts", import.meta.url))]
      : [peerProgram()];
  const peers = await Promise.all(
    link.ends.map(({ namespace, address }) => startPeer(namespace.wrap(...command, address))),
  );
  const [a, b] = peers as [NativePeer, NativePeer];
  const stop = () => peers.forEach((peer) => peer.stop());
  onExit(stop);
  a.order("connect", link.ends[1].address, b.port, 2, 0);
  await until(() => a.connects.length > 0 && b.connects.length > 0);

  const deliveryTimes = (from: NativePeer, to: NativePeer): number[] =>
    to.messages.filter(({ channel }) => channel === 0).map(({ number, at }) => at - from.sentAt[number]!);

  return {
    link,
    stop,
    async stream(count: number) {
      await link.set(conditions);
      for (const peer of peers) peer.order("stream", 0, count, MESSAGE_SIZE, RATE);
      await until(() =>
        peers.every(({ messages, sentAt }) => messages.length === count && sentAt.length === count),
      );
      const { bytes, packets } = await link.set(conditions);
      return {
        times: [...deliveryTimes(a, b), ...deliveryTimes(b, a)],
        sentAt: [a.sentAt, b.sentAt],
        wireBytes: bytes / (2 * count),
        payloadBytes: (bytes - packets * UDP_AND_IP_HEADERS) / (2 * count),
      };
    },

    /** One large message, with a stream of small ones beside it for about as long. */
    async share(size: number) {
      await link.set(conditions);
      const count = Math.round((size / conditions.bandwidth!) * RATE);
      a.order("send", 1, "reliable", 1, size);
      a.order("stream", 0, count, MESSAGE_SIZE, RATE);
      await until(() => b.messages.length === count + 1);
      const { packets, overflows } = await link.set(conditions);
      const elapsed = b.messages.find(({ channel }) => channel === 1)!.at - a.sentAt[0]!;
      return { times: deliveryTimes(a, b), rate: (size / elapsed) * 1000, overflow: overflows / packets };
    },
  };
}
