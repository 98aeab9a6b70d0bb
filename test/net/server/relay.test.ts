import { VirtualClock } from "solid-paddock/net";
import { expect, test } from "vitest";
import { isUnreliable, wrapRelayed } from "../../../net/lobby/relay/datagram.ts";
import { TokenBucket } from "../../../net/lobby/relay/token-bucket.ts";
import { defaultLimits } from "../../../net/server/limits.ts";
import { RelayGuard } from "../../../net/server/relay-guard.ts";
import { SimulatedNetwork } from "../../../net/transport/simulated-link.ts";
import { upTo } from "../../support/up-to.ts";

const RATE = defaultLimits.relayBytesPerSecond;
const addressOf = (index: number) => String(index).padStart(16, "0");
const relayed = (from: number, to: number, enet: Uint8Array) =>
  wrapRelayed(addressOf(from), addressOf(to), 0, Uint8Array.of(0, ...enet));
const unreliable = new Uint8Array(1000).fill(7, 2, 3);
const reliable = new Uint8Array(1000).fill(0x80, 0, 1);

function createGuard() {
  const clock = new VirtualClock();
  return { clock, guard: new RelayGuard(clock, RATE, new TokenBucket(clock, 256 * RATE, 256 * RATE)) };
}

test("of ENet's own datagrams, only those of unreliable messages count as unreliable", () => {
  const kinds: boolean[] = [];
  const network = new SimulatedNetwork({
    filter: (_from, _to, datagram) => kinds.push(isUnreliable(relayed(0, 1, datagram))) > 0,
  });
  network.host("b", { channels: 1 });
  const peer = network.host("a", { channels: 1 }).connect("b");
  network.run(100);
  const kindsOf = (delivery: "reliable" | "unreliable" | "unsequenced") => {
    kinds.length = 0;
    peer.send(0, Uint8Array.of(1), delivery);
    network.run(50);
    return [...new Set(kinds)];
  };
  expect([kindsOf("unreliable"), kindsOf("unsequenced"), kindsOf("reliable")]).toEqual([
    [true],
    [true],
    [false],
  ]);
});

test("a host may send each of 63 guests most of the limit, but addresses that never answer share one", () => {
  const { clock, guard } = createGuard();
  const guests = upTo(63).map((index) => index + 1);
  for (const guest of guests) guard.noteIncoming(relayed(guest, 0, reliable));
  const verdicts = (targets: number[]) => {
    const datagrams = targets.map((target) => relayed(0, target, unreliable));
    const all = new Set<string>();
    for (let tick = 0; tick < 800; tick++, clock.advance(2.5))
      for (const datagram of datagrams) all.add(guard.judgeOutgoing(datagram));
    return [...all];
  };
  expect(verdicts(guests)).toEqual(["pass"]);
  expect(verdicts([100, 101])).toEqual(["pass", "drop"]);
});

test("a link that carries four times its limit loses unreliable datagrams, and no reliable one", () => {
  const { clock, guard } = createGuard();
  const [flood, essential] = [relayed(0, 1, unreliable), relayed(0, 1, reliable)];
  const verdicts = { unreliable: new Set(), reliable: new Set() };
  for (let tick = 0; tick < 500; tick++, clock.advance(10)) {
    for (let count = 0; count < 20; count++) verdicts.unreliable.add(guard.judgeOutgoing(flood));
    verdicts.reliable.add(guard.judgeOutgoing(essential));
  }
  expect(verdicts).toEqual({ unreliable: new Set(["pass", "drop"]), reliable: new Set(["pass"]) });
});
