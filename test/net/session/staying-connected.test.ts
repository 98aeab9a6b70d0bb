import { expect, test } from "vitest";
import { relayAddresses } from "../../../net/lobby/relay/datagram.ts";
import { upTo } from "../../support/up-to.ts";
import { clock, countAloud, hosts, createWorld, heard, names, noticed, pass, settle } from "./world.ts";

test("after an outage of 30 seconds a guest resumes with the same id, and no message is lost or repeated", async () => {
  const { sessions, machines } = await createWorld().lobby(3);
  const [a, b, c] = sessions;
  const notices = [noticed(b), noticed(c)];
  const stop = countAloud(sessions);
  await pass(500);
  machines[1].isCut = true;
  await pass(30_000);
  expect([b.status, c.players[1]!.connected]).toEqual(["reconnecting", false]);
  a.setState({ laps: 5 });
  machines[1].isCut = false;
  await pass(6000);
  const { logs, everything } = await stop();
  expect(logs).toEqual([everything, everything, everything]);
  expect([b.status, b.me.id, b.state, hosts(sessions)]).toEqual([
    "connected",
    2,
    { laps: 5 },
    ["A", "A", "A"],
  ]);
  expect(notices).toEqual([
    ["connection-lost B", "resumed B"],
    ["connection-lost B", "resumed B"],
  ]);
});

test.each([2000, 5000, 8000, 12_000, 30_000])(
  "a host's outage of %i ms costs no player their id, and no message",
  async (outage) => {
    const { sessions, machines } = await createWorld().lobby(3);
    const stop = countAloud(sessions);
    await pass(500);
    machines[0].isCut = true;
    await pass(outage);
    machines[0].isCut = false;
    await pass(9000);
    const { logs, everything } = await stop();
    expect(logs).toEqual([everything, everything, everything]);
    expect(sessions.map(({ me, status }) => [me.id, status])).toEqual(
      [1, 2, 3].map((id) => [id, "connected"]),
    );
    expect(new Set(hosts(sessions)).size).toBe(1);
    expect(sessions.filter((session) => session.isHost)).toHaveLength(1);
  },
);

test("a guest who stays away loses the seat, and both sides say why", async () => {
  const {
    sessions: [a, b],
    machines,
  } = await createWorld().lobby(2);
  const notices = noticed(a);
  machines[1].isCut = true;
  await pass(45_000);
  expect(notices).toEqual(["connection-lost B", "left B connection-lost"]);
  expect([b.ended?.reason, b.isHost]).toEqual(["connection-lost", false]);
});

test("when the host leaves, the next player takes over with the roster, the state and the listing", async () => {
  const world = createWorld();
  const {
    sessions: [a, ...rest],
    machines,
  } = await world.lobby(4, { password: "pit", state: { laps: 3 } }, { password: "pit" });
  const [b, c, d] = rest;
  const { id, code } = a.lobby;
  const notices = noticed(c);
  const stop = countAloud(rest);
  await pass(450);
  a.setState({ track: "farm" });
  void a.leave();
  await pass(60);
  d.setPlayerData({ ready: true });
  await pass(2000);
  const { logs, everything } = await stop();
  expect(logs).toEqual([everything, everything, everything]);
  expect(hosts(rest)).toEqual(["B", "B", "B"]);
  expect(notices).toEqual(["left A left", "host-changed B"]);
  expect([names(d), d.state, c.players[2]!.data]).toEqual([
    ["B", "C", "D"],
    { laps: 3, track: "farm" },
    { ready: true },
  ]);
  expect((await settle(machines[0].list())).lobbies).toMatchObject([{ id, players: 3, locked: true }]);
  b.setState({ laps: 9 });
  const e = await settle((await world.machine("E")).joinByCode(code, { password: "pit" }));
  expect([e.me.id, e.state.laps]).toEqual([5, 9]);
});

test.each([1, 2])(
  "when the host dies on a lossy link, the others agree on an heir and lose no message (seed %i)",
  async (seed) => {
    const {
      sessions: [a, ...rest],
      machines,
    } = await createWorld(seed).lobby(5);
    for (const machine of machines) machine.loss = 0.05;
    const stop = countAloud(rest);
    for (const lap of upTo(10 + seed)) {
      a.setState({ lap });
      await pass(30);
    }
    machines[0].isCut = true;
    await pass(15_000);
    const { logs, everything } = await stop();
    expect(logs).toEqual(rest.map(() => everything));
    expect(hosts(rest)).toEqual(["B", "B", "B", "B"]);
    expect(rest.map((session) => session.state)).toEqual(rest.map(() => rest[0].state));
    await pass(40_000);
    expect(names(rest[2])).toEqual(["B", "C", "D", "E"]);
  },
);

test("a guest who is away while the host leaves gets what the others said meanwhile", async () => {
  const {
    sessions: [a, b, c],
    machines,
  } = await createWorld().lobby(3);
  const inbox = heard(c);
  machines[2].isCut = true;
  b.emit("chat", "early in the outage");
  await pass(15_000);
  await settle(a.leave());
  machines[2].isCut = false;
  await pass(10_000);
  expect([c.host.name, inbox]).toEqual(["B", ["early in the outage"]]);
});

test("a change of host brings a newcomer nothing that was said before they joined", async () => {
  const world = createWorld();
  const [a, b] = (await world.lobby(2)).sessions;
  b.emit("chat", "before");
  await pass(100);
  const inbox = heard(await settle((await world.machine("C")).join(a.lobby.id)));
  await settle(a.leave());
  b.emit("chat", "after");
  await pass(2000);
  expect(inbox).toEqual(["after"]);
});

test("a guest who was away when the host died does not take over with an old roster and state", async () => {
  const world = createWorld();
  const {
    sessions: [a, b, , d],
    machines,
  } = await world.lobby(4, { state: { lap: 1 } });
  machines[1].isCut = true;
  await pass(5000);
  const e = await settle((await world.machine("E")).join(a.lobby.id));
  a.setState({ lap: 2 });
  await pass(100);
  machines[0].isCut = machines[2].isCut = true;
  await pass(1000);
  machines[1].isCut = false;
  await pass(15_000);
  expect([hosts([b, d, e]), b.state, e.status]).toEqual([["D", "D", "D"], { lap: 2 }, "connected"]);
});

test("what a slow guest says while a leaving host still sends to it reaches the others", async () => {
  const {
    sessions: [a, b, c],
    machines,
  } = await createWorld().lobby(3);
  const inbox = heard(b);
  // About ten datagrams a second reach C.
  let passedAt = 0;
  machines[0].filter = (message) =>
    !(message instanceof Uint8Array && message.length > 1000) ||
    (clock.now() - passedAt >= 100 && !!(passedAt = clock.now()));
  a.sendBytes(new Uint8Array(80_000), { to: c.me.id });
  void a.leave();
  c.emit("chat", "said at once");
  await pass(6500);
  expect([b.host.name, c.host.name]).toEqual(["B", "A"]);
  await pass(30_000);
  expect([c.host.name, inbox]).toEqual(["B", ["said at once"]]);
});

test("when the heir dies with the host, the next in line takes over", async () => {
  const {
    sessions: [, , c, d],
    machines,
  } = await createWorld().lobby(4);
  machines[0].isCut = machines[1].isCut = true;
  await pass(15_000);
  expect([hosts([c, d]), d.status]).toEqual([["C", "C"], "connected"]);
});

test("a host who leaves the moment a guest has joined hands over to that guest", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1)).sessions;
  a.watch("joined", () => {
    a.update({ name: "Yours" });
    void a.leave();
  });
  const b = await settle((await world.machine("B")).join(a.lobby.id));
  await pass(1000);
  expect([b.isHost, b.lobby.name]).toEqual([true, "Yours"]);
});

test("hosts can leave one after another", async () => {
  const { sessions } = await createWorld().lobby(4, { state: { laps: 3 } });
  for (const session of sessions.slice(0, 3)) {
    await settle(session.leave());
    await pass(400);
  }
  await pass(15_000);
  expect([sessions[3].isHost, sessions[3].state]).toEqual([true, { laps: 3 }]);
});

test("a guest whose own link has failed does not depose a host that the others still hear", async () => {
  const { sessions, machines } = await createWorld().lobby(3);
  // The directory is told that the host has gone, though its datagrams still pass.
  machines[0].filter = (message) => {
    if (message instanceof Uint8Array)
      machines[0].inject({ type: "unlist", from: relayAddresses(message)[0], forGood: false });
    return true;
  };
  machines[1].loss = 1;
  await pass(20_000);
  expect([hosts(sessions), sessions[1].status]).toEqual([["A", "A", "A"], "reconnecting"]);
  expect((await settle(machines[1].list())).total).toBe(0);
});

test("a guest who was away when the lobby closed does not revive it", async () => {
  const {
    sessions: [a, b],
    machines,
  } = await createWorld().lobby(2);
  machines[1].isCut = true;
  await settle(a.close());
  await pass(10_000);
  machines[1].isCut = false;
  await pass(10_000);
  expect(b.ended?.reason).toBe("no-host");
  expect((await settle(machines[1].list())).total).toBe(0);
});

test("after a restart of the server the lobby is listed as before, and a relayed game has lost nothing", async () => {
  const world = createWorld();
  const { sessions, machines } = await world.lobby(3);
  const stop = countAloud(sessions);
  world.stopServer();
  await pass(10_000);
  expect(machines[0].status).toBe("reconnecting");
  await expect(machines[0].list()).rejects.toMatchObject({ reason: "unreachable" });
  world.startServer();
  await pass(4000);
  const { logs, everything } = await stop();
  expect(logs).toEqual([everything, everything, everything]);
  expect(hosts(sessions)).toEqual(["A", "A", "A"]);
  const d = await settle((await world.machine("D")).joinByCode(sessions[0].lobby.code));
  expect(d.lobby.id).toBe(sessions[0].lobby.id);
});

test("a host that dies while the server is down is replaced once the server is back", async () => {
  const world = createWorld();
  const {
    sessions: [, b, c],
    machines,
  } = await world.lobby(3);
  world.stopServer();
  machines[0].isCut = true;
  await pass(5000);
  world.startServer();
  await pass(15_000);
  expect([hosts([b, c]), c.status]).toEqual([["B", "B"], "connected"]);
});

test.each([0, 10_000])(
  "a phone that slept %i ms and reloaded gets its own seat back, in a full lobby, with no ghost",
  async (sleep) => {
    const world = createWorld();
    const [a] = (await world.lobby(1, { maxPlayers: 2 })).sessions;
    const before = await world.machine("B", { device: "phone" });
    const old = await settle(before.join(a.lobby.id));
    old.emit("chat", "before");
    await pass(100);
    const inbox = heard(a);
    before.isCut = true;
    await pass(sleep);
    const again = await settle((await world.machine("B", { device: "phone" })).join(a.lobby.id));
    again.emit("chat", "after");
    await pass(500);
    expect([again.me.id, names(a), a.players[1]!.connected, inbox]).toEqual([
      old.me.id,
      ["A", "B"],
      true,
      ["after"],
    ]);
    before.isCut = false;
    await pass(10_000);
    expect([old.ended?.reason, again.status]).toEqual(["connection-lost", "connected"]);
  },
);

test("a duplicated tab is a second player, and takes nothing from the first", async () => {
  const {
    sessions: [a, b],
    machines,
  } = await createWorld().lobby(2);
  const twin = await settle(machines[1].join(a.lobby.id));
  expect([b.status, twin.me.id]).toEqual(["connected", 3]);
});

test("a host that reloads comes back to its own seat, under its heir", async () => {
  const world = createWorld();
  const before = await world.machine("A", { device: "phone" });
  const a = await settle(before.host({ name: "Cup" }));
  await settle((await world.machine("B")).join(a.lobby.id));
  await pass(100);
  before.isCut = true;
  await pass(12_000);
  const again = await settle((await world.machine("A", { device: "phone" })).join(a.lobby.id));
  expect([again.me.id, names(again), again.host.name]).toEqual([1, ["A", "B"], "B"]);
});

test("a host that slept past its seat does not come back as a second host", async () => {
  const {
    sessions: [a, b, c],
    machines,
  } = await createWorld().lobby(3);
  machines[0].isCut = true;
  await pass(70_000);
  machines[0].isCut = false;
  await pass(15_000);
  expect([a.ended?.reason, hosts([b, c]), names(c)]).toEqual(["connection-lost", ["B", "B"], ["B", "C"]]);
  expect((await settle(machines[0].list())).lobbies).toMatchObject([{ players: 2 }]);
});
