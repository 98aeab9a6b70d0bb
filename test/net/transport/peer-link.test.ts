import { expect, test, vi } from "vitest";
import { every } from "../../../net/transport/clock.ts";
import { LinkHost } from "../../../net/transport/link-host.ts";
import { PeerLink, type Route } from "../../../net/transport/peer-link.ts";
import { SimulatedNetwork } from "../../../net/transport/simulated-link.ts";
import { simulatedWebRtc } from "../../../net/transport/simulated-webrtc.ts";
import { VirtualClock } from "../../../net/transport/virtual-clock.ts";
import { numbered, numberOf, record } from "../enet/pair.ts";

function twoEnds({ relay = false, loss = 0, route = {} as Partial<Route> } = {}) {
  const clock = new VirtualClock();
  const network = new SimulatedNetwork({ clock, delay: 25, loss });
  const end = (name: string, other: () => PeerLink) => {
    const news: string[] = [];
    const link: PeerLink = new PeerLink({
      clock,
      createConnection: simulatedWebRtc(network, name),
      isPolite: () => name === "a",
      canSignal: () => true,
      signal: (signal) => void clock.after(50, () => other().receiveSignal(signal)),
      canRelay: () => relay,
      relay: (bytes) => void clock.after(50, () => other().receiveRelayed(bytes)),
      opened: () => void news.push("opened"),
      failed: () => void news.push("failed"),
      ...route,
    });
    const host = new LinkHost({ channels: 1, clock });
    host.attach("", link);
    const stopTicking = every(clock, 250, () => link.tick());
    return { link, host, news, seen: record(host), close: () => (stopTicking(), host.close()) };
  };
  const a = end("a", (): PeerLink => b.link);
  const b = end("b", (): PeerLink => a.link);
  const start = () => (b.link.prepare(), a.link.start(), a.host.connect(""));
  return { clock, network, a, b, start };
}

test("a link with no relay opens under loss, and leaves no timer when closed", async () => {
  const { clock, a, b, start } = twoEnds({ loss: 0.2 });
  start().send(0, numbered(7));
  await clock.pass(8000);
  expect([a.news, b.news, b.seen.messages.map(numberOf)]).toEqual([["opened"], ["opened"], [7]]);
  expect([a.link.isDirect, a.link.path]).toEqual([true, "direct"]);
  a.close();
  b.close();
  await clock.pass(200);
  expect(clock.pending).toBe(0);
});

test("both ends know within 10 seconds that a link cannot be made, and it opens once it can", async () => {
  const { clock, network, a, b, start } = twoEnds();
  network.cut("a", "b");
  start();
  await clock.pass(10_000);
  expect([a.news, b.news]).toEqual([["failed"], ["failed"]]);
  network.restore("a", "b");
  await clock.pass(30_000, () => a.link.isDirect);
  expect(a.news).toEqual(["failed", "opened"]);
});

test("with no WebRTC a link fails at once", async () => {
  const { clock, a, b, start } = twoEnds({ route: { createConnection: () => undefined } });
  start();
  await clock.pass(100);
  expect([a.news, b.news]).toEqual([["failed"], ["failed"]]);
});

test("the relay takes over from a data channel that is cut, and nothing is lost", async () => {
  const { clock, network, a, b, start } = twoEnds({ relay: true });
  const peer = start();
  await clock.pass(3000);
  expect(a.link.path).toBe("direct");
  network.cut("a");
  peer.send(0, numbered(1));
  await clock.pass(3000);
  expect([a.link.path, b.seen.messages.map(numberOf)]).toEqual(["relay", [1]]);
});

test("once a data channel is open, the relay is not used beside it", async () => {
  const { clock, a, b, start } = twoEnds({ relay: true });
  const peer = start();
  every(clock, 10, () => b.host.broadcast(0, numbered(0)));
  await clock.pass(2000, () => a.link.isDirect && b.link.isDirect);
  await clock.pass(100);
  const relay = vi.spyOn(a.link.route, "relay");
  peer.send(0, numbered(1));
  await clock.pass(1000);
  expect([relay.mock.calls.length, b.seen.messages.length]).toEqual([0, 1]);
});
