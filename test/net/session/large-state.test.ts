import { expect, test } from "vitest";
import { clock, createWorld, heard, noticed, pass, settle, timeUntil } from "./world.ts";

const state = { map: new Uint8Array(3 << 20) };

test("a join that takes longer than 30 seconds is not given up while it makes progress, which it shows", async () => {
  const world = createWorld(1, { relayRate: 12_000 });
  const [a] = (await world.lobby(1, { state: { map: new Uint8Array(450_000) } })).sessions;
  const progress: number[] = [];
  const started = clock.now();
  const b = await settle(
    (await world.machine("B")).join(a.lobby.id, { onProgress: (done) => progress.push(done) }),
  );
  expect([b.state.map.length, clock.now() - started > 30_000]).toEqual([450_000, true]);
  expect([progress.length > 10, progress.at(-1), progress]).toEqual([
    true,
    1,
    progress.toSorted((x, y) => x - y),
  ]);
});

test("three players join a lobby with 3 MiB of state through the relay", async () => {
  const world = createWorld(1, { relayRate: 524_288 });
  const [a] = (await world.lobby(1, { state })).sessions;
  const notices = noticed(a);
  const machines = [await world.machine("B"), await world.machine("C"), await world.machine("D")];
  const sessions = await settle(Promise.all(machines.map((machine) => machine.join(a.lobby.id))));
  expect(sessions.map((session) => session.state.map.length)).toEqual([3 << 20, 3 << 20, 3 << 20]);
  expect(notices).toEqual(["joined B", "joined C", "joined D"]);
});

test("a small reliable event is not held behind a late joiner's download", async () => {
  const world = createWorld(1, { links: { delay: 25 }, relay: false });
  // All that the host sends shares one queue.
  const { network } = world;
  const carry = network.carry.bind(network);
  network.setConditions("A", "router", { delay: 0, bandwidth: 1_000_000, queue: 256_000 });
  network.carry = (from, to, datagram, arrive) => {
    const onward = () => carry(from, to, datagram, arrive);
    if (from === "A") carry(from, "router", datagram, onward);
    else onward();
  };
  const [a] = (await world.lobby(1, { state })).sessions;
  const b = await settle((await world.machine("B")).join(a.lobby.id));
  const inbox = heard(b);
  await pass(1000);
  const timeOne = () => {
    const count = inbox.length;
    a.emit("chat", count);
    return timeUntil(() => inbox.length > count);
  };
  const idle = await timeOne();
  let isJoined = false;
  void (await world.machine("C")).join(a.lobby.id).then(() => (isJoined = true));
  const times = [];
  while (!isJoined) times.push(await timeOne());
  expect(times.length).toBeGreaterThan(30);
  expect(Math.max(...times)).toBeLessThanOrEqual(2 * idle);
});
