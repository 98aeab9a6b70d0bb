// Faults that users of other networking libraries report. Those that take a real data channel are in
// transport/data-channel.test.tsx.
import { expect, test } from "vitest";
import { Host } from "../../../net/enet/index.ts";
import { upTo } from "../../support/up-to.ts";
import { commandsIn } from "./forged.ts";
import { connectedPair, noise, numbered, numberOf, record } from "./pair.ts";

test.for([
  ["both ways", () => false],
  ["one way", (from: string) => from === "a"],
] as const)("a link that dies %s without a word ends in an event on both sides", ([, filter]) => {
  const { network, atClient, atServer } = connectedPair();
  network.conditions.filter = filter;
  network.run(6000);
  expect([...atClient.disconnects, ...atServer.disconnects].length).toBe(2);
  expect(atClient.disconnects).toMatchObject([{ reason: "timeout" }]);
});

test("a link that stays full for ever ends in an event", () => {
  let isFull = false;
  const { network, atClient } = connectedPair({}, { canSend: () => !isFull }, {});
  isFull = true;
  network.run(6000);
  expect(atClient.disconnects).toMatchObject([{ reason: "timeout" }]);
});

/** A tab whose timers fire once in `timerGap` ms, while datagrams still wake it, as in a hidden tab. */
function hiddenTab(timerGap: number, isLost: (count: number) => boolean, isOtherHidden = false) {
  let now = 0;
  let count = 0;
  let inFlight: (() => void)[] = [];
  const open = (from: string, other: () => Host) =>
    new Host({
      channels: 1,
      clock: () => now,
      send(_, datagram) {
        if (now < 1000 || !isLost(count++))
          inFlight.push(() => (other().receive(from, datagram), other().service()));
      },
    });
  const tab: Host = open("tab", () => other);
  const other: Host = open("other", () => tab);
  const logs = [record(tab), record(other)];
  tab.connect("other");
  for (; now < 600_000; now += 20) {
    const arriving = inFlight;
    inFlight = [];
    for (const arrive of arriving) arrive();
    if (now % timerGap === 0) tab.service();
    if (!isOtherHidden || now % timerGap === 0) other.service();
  }
  return logs.map(({ disconnects }) => disconnects.map(({ reason }) => reason));
}

test.for([1000, 60_000])("a hidden tab whose timers fire every %i ms keeps its connection", (timerGap) => {
  expect(hiddenTab(timerGap, (count) => count % 7 === 0)).toEqual([[], []]);
  expect(hiddenTab(timerGap, (count) => count % 7 === 0, true)).toEqual([[], []]);
});

test("a hidden tab still notices a dead link", () => {
  expect(hiddenTab(60_000, () => true)).toEqual([["timeout"], ["timeout"]]);
});

test.for(["unreliable", "unsequenced"] as const)(
  "%s messages are never sent twice, whatever their size",
  (delivery) => {
    const { network, toServer, atServer } = connectedPair({ loss: 0.2 });
    let payloadBytes = 0;
    network.conditions.filter = (_from, _to, datagram) => {
      for (const { channel, payload } of commandsIn(datagram))
        if (channel === 0) payloadBytes += payload.length;
      return true;
    };
    for (const number of upTo(400)) {
      toServer.send(0, noise(number % 2 ? 100 : 3000), delivery);
      // Reliable traffic beside them turns repeats on.
      toServer.send(1, numbered(number));
      network.run(20);
    }
    network.run(2000);
    expect(payloadBytes).toBe(200 * 3100);
    expect(atServer.messages.filter(({ channel }) => channel === 0).length).toBeLessThan(330);
  },
);

test.for([10, 50, 200, 600])("%i ms of jitter on a loss-free link does not close the throttle", (jitter) => {
  for (const hasReliableTraffic of [false, true]) {
    const { network, toServer, atServer } = connectedPair();
    network.run(3000);
    network.conditions.jitter = jitter;
    for (const number of upTo(3000)) {
      toServer.send(0, numbered(number), "unsequenced");
      if (hasReliableTraffic) toServer.send(1, numbered(number));
      network.run(17);
    }
    network.run(2000);
    expect(toServer.statistics.messagesThrottled).toBe(0);
    expect(atServer.messages.filter(({ channel }) => channel === 0).length).toBe(3000);
  }
});

test("round trips stay right, and nothing is resent, as the 16-bit send time wraps", () => {
  const { network, toServer, atServer } = connectedPair();
  const roundTrips = new Set<number>();
  for (const number of upTo(20_000)) {
    toServer.send(0, numbered(number));
    network.run(10);
    roundTrips.add(toServer.statistics.roundTripTime);
  }
  network.run(100);
  expect([...roundTrips]).toEqual([50]);
  expect(toServer.statistics.bytesResent).toBe(0);
  expect(atServer.messages.map(numberOf)).toEqual(upTo(20_000));
});

test.for([2 ** 31 - 500, 2 ** 32 - 500, 1.8e12 + 0.25])("a clock that starts at %d works", (start) => {
  let now = start;
  const arrivals: (() => void)[] = [];
  const open = (from: string, other: () => Host) =>
    new Host({
      channels: 1,
      clock: () => now,
      send: (_, bytes) => arrivals.push(() => other().receive(from, bytes)),
    });
  const a: Host = open("a", () => b);
  const b: Host = open("b", () => a);
  const peer = a.connect("b");
  for (; now < start + 70_000; now += 10) {
    for (const arrive of arrivals.splice(0)) arrive();
    [a, b].forEach((host) => host.service());
  }
  expect([peer.state, peer.statistics.roundTripTime, peer.statistics.bytesResent]).toEqual([
    "connected",
    20,
    0,
  ]);
});
