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
