import type { Session } from "solid-paddock/net";
import { expect, onTestFinished, test, vi } from "vitest";
import { inspect } from "../../../net/session/inspect.ts";
import {
  clock,
  countAloud,
  createWorld,
  heard,
  hosts,
  names,
  noticed,
  pass,
  settle,
  timeUntil,
} from "./world.ts";

const links = { delay: 25 };
const ROUND_TRIP = 50;

/** How long it takes until a reliable event of each has reached all the others. */
function timeToResume(sessions: Session[]): Promise<number> {
  const inboxes = sessions.map((session) => heard(session, "resume"));
  for (const session of sessions) session.emit("resume", 1);
  return timeUntil(() => inboxes.every((inbox) => inbox.length === sessions.length));
}

test.each([2, 4])(
  "with the server dead, %i machines play on within 3 s of the host's silent death",
  async (size) => {
    const world = createWorld(1, { links });
    const [a, ...rest] = (await world.lobby(size, { state: { laps: 3 } })).sessions;
    world.stopServer();
    await pass(1000);
    inspect(a).kill();
    const time = (await timeToResume(rest)) + (await timeUntil(() => rest[0].isHost));
    expect(time).toBeLessThan(3000);
    expect(rest.map(({ host, state }) => [host.name, state])).toEqual(rest.map(() => ["B", { laps: 3 }]));
    world.startServer();
    await pass(15_000);
    expect((await settle((await world.machine("E")).joinByCode(a.lobby.code))).host.name).toBe("B");
  },
);

test.each(["leaves", "closes its page"])(
  "play resumes within 4 round trips when the host %s",
  async (how) => {
    const world = createWorld(1, { links });
    const [a, ...rest] = (await world.lobby(4)).sessions;
    world.stopServer();
    const notices = noticed(rest[2]);
    if (how === "leaves") void a.leave();
    else inspect(a).unload();
    expect(await timeToResume(rest)).toBeLessThanOrEqual(3 * ROUND_TRIP);
    expect(notices).toEqual(["left A left", "host-changed B"]);
  },
);

test("a leaving host introduces a guest who has no link to the heir yet", async () => {
  const world = createWorld(1, { links });
  const [a, b] = (await world.lobby(2)).sessions;
  const c = await settle((await world.machine("C")).join(a.lobby.id));
  await pass(60);
  world.stopServer();
  await settle(a.leave());
  await pass(2000);
  expect([hosts([b, c]), c.status]).toEqual([["B", "B"], "connected"]);
});

test.each(["mesh", "star", "relay"])(
  "transferHost loses no event, state or private state (%s)",
  async (kind) => {
    const world = createWorld(1, kind === "relay" ? {} : { links: { ...links, loss: 0.05 } });
    const { sessions, machines } = await world.lobby(3, { mesh: kind !== "star" });
    const [a, b, c] = sessions;
    const notices = sessions.map(noticed);
    const stop = countAloud(sessions);
    await pass(450);
    a.setState({ laps: 5 });
    a.setPrivateState(b.me.id, { hand: [3] });
    await settle(a.transferHost(c.me.id));
    expect(await timeUntil(() => b.host.name === "C")).toBeLessThan(1000);
    expect([a.isHost, c.isHost, c.state, c.privateStateOf(b.me.id)]).toEqual([
      false,
      true,
      { laps: 5 },
      { hand: [3] },
    ]);
    const { logs, everything } = await stop();
    expect(logs).toEqual([everything, everything, everything]);
    expect(notices).toEqual(sessions.map(() => ["host-changed C"]));
    expect([b.privateState, a.privateStateOf(b.me.id)]).toEqual([{ hand: [3] }, undefined]);
    expect((await settle(machines[1].list())).lobbies).toMatchObject([{ hostName: "C", players: 3 }]);
    await expect(a.transferHost(b.me.id)).rejects.toThrow("Only the host may call transferHost()");
    await expect(c.transferHost(9)).rejects.toThrow("no guest with the id 9");
  },
);

test("the heir fetches what the dead host had sent only to another guest", async () => {
  const world = createWorld(1, { links });
  const [a, b, c] = (await world.lobby(3, { state: { lap: 1 } })).sessions;
  world.network.cut("A", "B");
  a.setState({ lap: 2 });
  await pass(100);
  inspect(a).kill();
  await pass(3000);
  expect([hosts([b, c]), b.state, c.state]).toEqual([["B", "B"], { lap: 2 }, { lap: 2 }]);
});

test("two sides of a partition both play on, one has the listing, and they merge with their newcomers", async () => {
  const world = createWorld(1, { links });
  const { sessions, machines } = await world.lobby(4);
  const [a, , c] = sessions;
  const partition = (how: "cut" | "restore") => {
    for (const near of "ABE") for (const far of "CD") world.network[how](near, far);
    machines[2].isOffline = machines[3].isOffline = how === "cut";
  };
  const stop = countAloud(sessions);
  partition("cut");
  await pass(5000);
  const e = await settle((await world.machine("E")).join(a.lobby.id));
  expect(hosts([...sessions, e])).toEqual(["A", "A", "C", "C", "A"]);
  expect((await settle(machines[0].list())).lobbies).toMatchObject([{ hostName: "A" }]);
  partition("restore");
  await pass(5000);
  const { logs, everything } = await stop();
  expect(logs).toEqual(sessions.map(() => everything));
  expect([hosts([...sessions, e]), names(c)]).toEqual([[..."AAAAA"], [..."ABCDE"]]);
});

test("at 20% loss no host is replaced in five minutes", async () => {
  const world = createWorld(1, { links: { ...links, loss: 0.2 }, relay: false });
  const { sessions } = await world.lobby(2);
  const notices = sessions.map(noticed);
  await pass(300_000);
  expect(notices).toEqual([[], []]);
});

test("a host whose timers run once a minute, as in a background tab, stays the host", async () => {
  const world = createWorld(1, { links });
  let isHidden = false;
  // Messages still wake such a page, and so do the tasks that it posts to itself.
  const after = (delay: number, task: () => void) =>
    clock.after(isHidden && delay > 0 ? 60_000 : delay, task);
  const slow = { now: () => clock.now(), defer: (task: () => void) => clock.defer(task), after };
  const a = await settle((await world.machine("A", { clock: slow })).host({ name: "Cup" }));
  const b = await settle((await world.machine("B")).join(a.lobby.id));
  const notices = [noticed(a), noticed(b)];
  const inbox = heard(b);
  isHidden = true;
  await pass(70_000);
  a.setState({ laps: 5 });
  a.emit("chat", "still here");
  await pass(100);
  expect([notices, inbox, b.state]).toEqual([[[], []], ["still here"], { laps: 5 }]);
});

test("a step of the wall clock changes nothing", async () => {
  const { sessions } = await createWorld(1, { links }).lobby(3);
  const notices = sessions.map(noticed);
  const before = sessions[1].now();
  vi.setSystemTime(Date.now() + 60_000);
  onTestFinished(() => void vi.useRealTimers());
  await pass(5000);
  expect(notices).toEqual([[], [], []]);
  expect(sessions[1].now() - before).toBeCloseTo(5000, -1);
});

test("now() agrees within 5 ms under jitter, never runs backwards, and carries on under the heir", async () => {
  const world = createWorld(3, { links: { delay: 20, jitter: 10 } });
  const sessions: Session[] = [];
  for (const [index, name] of [..."ABCD"].entries()) {
    const own = {
      now: () => clock.now() + index * 3_600_000,
      after: clock.after.bind(clock),
      defer: clock.defer.bind(clock),
    };
    const machine = await world.machine(name, { clock: own });
    sessions.push(
      await settle(index === 0 ? machine.host({ name: "Cup" }) : machine.join(sessions[0].lobby.id)),
    );
  }
  await pass(500);
  let last = sessions.map((session) => session.now());
  for (let step = 0; step < 100; step++) {
    if (step === 30) inspect(sessions[0]).kill();
    await pass(100);
    const times = sessions.map((session) => session.now());
    expect(Math.max(...times) - Math.min(...times)).toBeLessThanOrEqual(5);
    expect(times.every((time, index) => time > last[index])).toBe(true);
    last = times;
  }
  expect(sessions[1].isHost).toBe(true);
});

test("private state reaches only its player, who brings it to the heir of a dead host", async () => {
  const {
    sessions: [a, b, c, d],
  } = await createWorld(1, { links }).lobby(4);
  const told: unknown[] = [];
  for (const session of [c, d]) session.watch("private-state", (value, { name }) => told.push([value, name]));
  a.setPrivateState(c.me.id, { hand: [3, 7] });
  await pass(100);
  expect([b.privateStateOf(c.me.id), c.privateState]).toEqual([undefined, { hand: [3, 7] }]);
  expect(() => a.setPrivateState(c.me.id, "x".repeat(70_000))).toThrow("the limit is 65536");
  inspect(a).kill();
  await pass(3000);
  expect([b.privateStateOf(c.me.id), d.privateStateOf(c.me.id)]).toEqual([{ hand: [3, 7] }, undefined]);
  expect(told).toEqual([[{ hand: [3, 7] }, "C"]]);
});
