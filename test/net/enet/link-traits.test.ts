import { expect, test } from "vitest";
import type { LinkTraits } from "../../../net/enet/index.ts";
import { LinkHost } from "../../../net/transport/link-host.ts";
import { SimulatedNetwork } from "../../../net/transport/simulated-link.ts";
import { noise, numbered, record, sameBytes } from "./pair.ts";

function pairOver(
  traitsOf: (send: (datagram: Uint8Array<ArrayBuffer>) => void, network: SimulatedNetwork) => LinkTraits,
) {
  const network = new SimulatedNetwork({ delay: 25 });
  const [a, b] = network.link("a", "b").map((link) => {
    const host = new LinkHost({ channels: 2, clock: network.clock });
    host.attach("", { ...link, ...traitsOf(link.send, network) });
    return host;
  });
  const peer = a!.connect("");
  network.run(500);
  return { network, peer, messages: record(b!).messages };
}

test("fragments that the link itself resends are not resent, however late they come", () => {
  let count = 0;
  const { network, peer, messages } = pairOver((send, { clock }) => ({
    canAssure: () => true,
    sendAssured: (datagram) => void clock.after(++count % 10 ? 0 : 400, () => send(datagram)),
  }));
  peer.send(0, noise(300_000));
  network.runUntil(() => peer.queuedBytes === 0);
  expect([sameBytes(messages[0]!.bytes, noise(300_000)), peer.statistics.bytesResent]).toEqual([true, 0]);
  expect(peer.statistics.roundTripTime).toBeLessThan(120);
});

test("what was assured on a path that died is sent again on the next", () => {
  let isFirstPath = true;
  const { network, peer, messages } = pairOver(() => ({ canAssure: () => isFirstPath, sendAssured() {} }));
  peer.send(0, noise(100_000));
  network.run(100);
  isFirstPath = false;
  network.runUntil(() => messages.length > 0, 3000);
  expect(sameBytes(messages[0]!.bytes, noise(100_000))).toBe(true);
});

test("a link with congestion control is not filled with repeats during a burst", () => {
  function repeatedInBurst(hasCongestionControl: boolean): number {
    const { network, peer, messages } = pairOver(() => ({ hasCongestionControl }));
    for (let number = 0; number < 40; number++) {
      if (number === 10) network.cut("b");
      if (number === 30) network.restore("b");
      peer.send(0, numbered(number, 100));
      network.run(17);
    }
    network.runUntil(() => messages.length === 40, 100);
    return peer.statistics.bytesRepeated;
  }
  expect(repeatedInBurst(true)).toBeLessThan(1500);
  expect(repeatedInBurst(false)).toBeGreaterThan(10_000);
});
