import * as v from "valibot";
import { expect, test } from "vitest";
import { createWorld, noticed, pass, settle } from "./world.ts";

test("when a joined listener kicks the newcomer, later listeners hear joined before left", async () => {
  const world = createWorld();
  const [a, b] = (await world.lobby(2)).sessions;
  a.watch("joined", ({ id }) => a.kick(id));
  const notices = [noticed(a), noticed(b)];
  const c = await settle((await world.machine("C")).join(a.lobby.id));
  await pass(200);
  expect(notices).toEqual([
    ["joined C", "left C kicked"],
    ["joined C", "left C kicked"],
  ]);
  expect(c.ended?.reason).toBe("kicked");
});

test("a player's last events come before the notice that they left, on a channel that is behind too", async () => {
  const {
    sessions: [, b, c],
    machines,
  } = await createWorld().lobby(3);
  machines[2].loss = 0.2;
  const lines = noticed(c);
  c.watch("bytes", () => lines.push("bytes"));
  b.sendBytes(new Uint8Array(100_000), { channel: 2 });
  await settle(b.leave());
  await pass(5000);
  expect(lines).toEqual(["bytes", "left B left"]);
});

test("setState applies a state that the function returns", async () => {
  const [a, b] = (await createWorld().lobby(2, { state: { laps: 3, track: "farm" } })).sessions;
  a.setState((state) => ({ ...state, laps: 5 }));
  await pass(100);
  expect([a.state, b.state]).toEqual([
    { laps: 5, track: "farm" },
    { laps: 5, track: "farm" },
  ]);
});

test("a guest who has fallen behind gets the newest state, not every step", async () => {
  const {
    sessions: [a, b],
    machines,
  } = await createWorld().lobby(2, { state: { tick: 0 } });
  let notices = 0;
  b.watch("state", () => notices++);
  machines[1].isCut = true;
  for (let tick = 1; tick <= 200; tick++) {
    a.setState({ tick });
    await pass(50);
  }
  machines[1].isCut = false;
  await pass(6000);
  expect(b.state).toEqual({ tick: 200 });
  expect(notices).toBeLessThan(30);
});

test("an event that nothing listens to, and one that fails its schema, each name their sender", async () => {
  const schemas = { events: { lap: v.number() }, playerData: v.object({ ready: v.boolean() }) };
  const [a, b] = (await createWorld().lobby(2, { schemas })).sessions;
  const lines: unknown[] = [];
  a.on("lap", (lap) => lines.push(lap));
  a.watch("unheard", (name, from) => lines.push(`${name} of ${from.name}`));
  a.watch("invalid", ({ kind, from }) => lines.push(`bad ${kind} of ${from.name}`));
  b.emit("lpa", 1);
  b.emit("lap", "two");
  b.emit("lap", 3);
  b.setPlayerData({ ready: "yes" });
  await pass(100);
  expect([lines, b.me.data]).toEqual([["lpa of B", "bad event of B", 3, "bad player-data of B"], {}]);
});

test("everyone can read each player's loss, jitter, rates and queue", async () => {
  const world = createWorld(1, { links: { delay: 25 } });
  const [a, b, c] = (await world.lobby(3)).sessions;
  world.network.setConditions("A", "B", { loss: 0.2, jitter: 30 });
  for (let tick = 0; tick < 200; tick++) {
    a.sendBytes(new Uint8Array(1000), { to: b.me.id });
    await pass(50);
  }
  const [lossy, clean] = [c.statisticsOf(b.me.id)!, c.statisticsOf(c.me.id)!];
  expect(lossy.loss).toBeGreaterThan(0.05);
  expect(lossy.jitter).toBeGreaterThan(clean.jitter);
  expect(lossy.sendRate).toBeGreaterThan(15_000);
  expect([clean.loss, clean.roundTripTime, c.statisticsOf(a.me.id)]).toEqual([0, 50, undefined]);
  expect(lossy.queuedBytes).toBeGreaterThan(0);
});
