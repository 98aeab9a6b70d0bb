import { expect, test } from "vitest";
import { SimulatedNetwork } from "../../../net/transport/simulated-link.ts";
import { connectedPair, noise } from "../enet/pair.ts";

function run(seed: number) {
  const { network, toServer, atServer } = connectedPair({ seed, loss: 0.2, jitter: 50, duplication: 0.1 });
  toServer.send(0, noise(50_000));
  network.runUntil(() => atServer.messages.length > 0);
  return [network.now, toServer.statistics];
}

test("a seed decides the whole run", () => {
  expect(run(5)).toEqual(run(5));
  expect(run(5)).not.toEqual(run(6));
});

test("a condition that never comes true fails with the seed", () => {
  expect(() => new SimulatedNetwork({ seed: 42 }).runUntil(() => false, 1000)).toThrow(
    "1000 ms with seed 42",
  );
});

/** Sends a datagram of `size` bytes every millisecond, and gives the delay of each, or undefined if it is lost. */
function probe(network: SimulatedNetwork, count: number, size = 10) {
  const delays = new Array<number | undefined>(count).fill(undefined);
  for (let index = 0; index < count; index++) {
    const sentAt = network.now;
    network.carry("a", "b", new Uint8Array(size), () => (delays[index] = network.now - sentAt));
    network.run(1);
  }
  network.run(5000);
  return delays;
}

test("loss in bursts has the given share and mean length", () => {
  const delays = probe(new SimulatedNetwork({ loss: 0.2, burst: 20 }), 50_000);
  const lost = delays.filter((delay) => delay === undefined).length;
  const bursts = delays.filter(
    (delay, index) => delay === undefined && delays[index - 1] !== undefined,
  ).length;
  expect(lost / delays.length).toBeCloseTo(0.2, 1);
  expect(Math.abs(lost / bursts - 20)).toBeLessThan(3);
});

test("a bottleneck queues datagrams up to its limit, and drops the rest", () => {
  const delays = probe(new SimulatedNetwork({ delay: 10, bandwidth: 50_000, queue: 5000 }), 1000, 100);
  const arrived = delays.filter((delay) => delay !== undefined);
  expect([arrived[0], Math.max(...arrived)]).toEqual([12, 112]);
  expect(arrived.length).toBeCloseTo(550, -1);
});

test("one link can be cut, restored and given conditions of its own", () => {
  const network = new SimulatedNetwork({ delay: 10 });
  network.cut("b", "a");
  expect([probe(network, 1), network.isCut("a", "c")]).toEqual([[undefined], false]);
  network.restore("a", "b");
  network.setConditions("a", "b", { delay: 70 });
  expect(probe(network, 1)).toEqual([70]);
  network.cut("b");
  expect(probe(network, 1)).toEqual([undefined]);
});
