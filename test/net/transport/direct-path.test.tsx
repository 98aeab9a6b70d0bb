import { expect, onTestFinished, test } from "vitest";
import { DirectPath, type Signal } from "../../../net/transport/direct-path.ts";
import { realClock } from "../../../net/transport/real-clock.ts";

/** An end whose signals wait in `outgoing` until the test passes them on. */
function end(polite: boolean) {
  const state = {
    outgoing: [] as Signal[],
    received: [] as number[],
    opens: 0,
    connections: [] as RTCPeerConnection[],
  };
  const path = new DirectPath({
    clock: realClock,
    isPolite: () => polite,
    createConnection: () => state.connections[state.connections.push(new RTCPeerConnection()) - 1],
    signal: (signal) => state.outgoing.push(signal),
    opened: () => state.opens++,
    datagram: (bytes) => state.received.push(...bytes),
    found() {},
    failed() {},
    writable() {},
  });
  onTestFinished(() => path.close());
  return Object.assign(state, { path });
}

type End = ReturnType<typeof end>;

const isCandidate = (signal: Signal) => signal.type === "candidate";
const gathered = (from: End) =>
  expect.poll(() => from.connections.at(-1)!.iceGatheringState).toBe("complete");

async function expectOpen(a: End, b: End, opens = 1, passes = (_signal: Signal) => true) {
  const exchange = () => {
    for (const [from, to] of [
      [a, b],
      [b, a],
    ] as const)
      from.outgoing
        .splice(0)
        .filter(passes)
        .forEach((signal) => to.path.receive(signal));
    return [a.opens, b.opens];
  };
  await expect.poll(exchange).toEqual([opens, opens]);
  // The channel is unreliable, so this repeats until one gets through each way.
  const speak = () => {
    for (const side of [a, b]) side.path.link!.send(Uint8Array.of(opens));
    return [a.received.at(-1), b.received.at(-1)];
  };
  await expect.poll(speak).toEqual([opens, opens]);
}

const openConnections = (side: End) =>
  side.connections.filter((connection) => connection.signalingState !== "closed").length;

test("when both sides offer at once, one channel opens and the spare connection is closed", async () => {
  const [a, b] = [end(true), end(false)];
  a.path.dial();
  b.path.dial();
  await Promise.all([gathered(a), gathered(b)]);
  await expectOpen(a, b);
  expect([openConnections(a), openConnections(b)]).toEqual([1, 1]);
});

test("candidates that arrive before their offer are kept and used", async () => {
  const [a, b] = [end(true), end(false)];
  a.path.dial();
  await gathered(a);
  const signals = a.outgoing.splice(0);
  expect(signals.some(isCandidate)).toBe(true);
  for (const signal of [...signals.filter(isCandidate), ...signals.filter((other) => !isCandidate(other))])
    b.path.receive(signal);
  // With no other candidate passed on, only the early ones can make the connection.
  await expectOpen(a, b, 1, (signal) => !isCandidate(signal));
});

test("an open channel works until its successor opens, and is closed then", async () => {
  const [a, b] = [end(true), end(false)];
  a.path.dial();
  await expectOpen(a, b);
  b.path.dial();
  await gathered(b);
  await expect.poll(() => (b.path.link!.send(Uint8Array.of(9)), a.received.at(-1))).toBe(9);
  await expectOpen(a, b, 2);
  await expect.poll(() => [openConnections(a), openConnections(b)]).toEqual([1, 1]);
});

test("an offer that is no SDP spoils only its own attempt", async () => {
  const [a, b] = [end(true), end(false)];
  b.path.receive({ type: "offer", attempt: 1, sdp: "nonsense" });
  await expect.poll(() => openConnections(b)).toBe(0);
  b.path.dial();
  await expectOpen(a, b);
});
