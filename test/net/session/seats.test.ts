import { loadIdentity, type Session } from "solid-paddock/net";
import { expect, test, vi } from "vitest";
import { inspect } from "../../../net/session/inspect.ts";
import { eventFrame, forge } from "./forge.ts";
import { createWorld, heard, names, noticed, pass, settle } from "./world.ts";

const idsOf = (session: Session) => session.mine.map(({ id }) => id);
const couch = { companions: [{ name: "B2", data: { kart: "gnu" } }] };

test("a machine adds players, who send as themselves and have their own data", async () => {
  const [a, b, c] = (await createWorld().lobby(3, { maxPlayers: 4 })).sessions;
  const notices = noticed(c);
  const senders: string[] = [];
  c.on("boost", (_value, from) => senders.push(from.name));
  const second = await settle(b.addPlayer({ name: "B2" }));
  await expect(settle(b.addPlayer())).rejects.toMatchObject({ reason: "full" });
  await expect(settle(a.addPlayer())).rejects.toMatchObject({ reason: "full" });
  expect([idsOf(b), b.me.id, second.machine, b.lobby.players]).toEqual([[2, 4], 2, b.me.machine, 4]);
  b.emit("boost", 1, { as: second.id });
  b.setPlayerData({ ready: true }, { as: second.id });
  forge(b, a, eventFrame(c.me.id, 1, { name: "boost" }));
  expect(() => b.emit("boost", 1, { as: c.me.id })).toThrow("is not on this machine");
  await pass(100);
  expect([senders, c.players.map(({ data }) => data.ready)]).toEqual([
    ["B2"],
    [undefined, undefined, undefined, true],
  ]);
  b.removePlayer(b.me.id);
  await pass(100);
  expect([b.me.name, notices]).toEqual(["B2", ["joined B2", "left B left"]]);
});

test("a group joins whole or is told that the lobby is full, and gets an event once", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1, { maxPlayers: 2 })).sessions;
  const machine = await world.machine("B");
  await expect(settle(machine.join(a.lobby.id, couch))).rejects.toMatchObject({ reason: "full" });
  a.update({ maxPlayers: 3 });
  const b = await settle(machine.join(a.lobby.id, couch));
  const inbox = heard(b);
  a.emit("chat", "all");
  a.emit("chat", "second", { to: 3 });
  await pass(100);
  expect([names(a), b.mine[1].data, inbox]).toEqual([["A", "B", "B2"], { kart: "gnu" }, ["all", "second"]]);
  a.kick(3);
  expect(names(a)).toEqual(["A"]);
});

test("a couch goes through an outage and a change of host together, with a seat asked for meanwhile", async () => {
  const world = createWorld();
  const [a, b] = (await world.lobby(2)).sessions;
  const machine = await world.machine("C");
  const c = await settle(machine.join(a.lobby.id, { companions: [{}] }));
  await pass(100);
  const notices = noticed(b);
  machine.isCut = true;
  const third = c.addPlayer({ name: "C3" });
  await pass(4000);
  await settle(a.leave());
  machine.isCut = false;
  expect([(await settle(third)).id, idsOf(c)]).toEqual([5, [3, 4, 5]]);
  expect(notices).toEqual([
    ...["connection-lost C", "connection-lost Player 2", "left A left", "host-changed B"],
    ...["resumed C", "resumed Player 2", "joined C3"],
  ]);
});

test.each([
  ["guest", 1000],
  ["guest", 30_000],
  ["host", 1000],
])(
  "a %s that reloads for %i ms in a running game gets its seats back, with no password",
  async (who, delay) => {
    const world = createWorld();
    const [first, second] = [
      await world.machine("A", { device: "a" }),
      await world.machine("B", { device: "b" }),
    ];
    const a = await settle(first.host({ name: "Cup", password: "pit", ...couch }));
    const b = await settle(second.join(a.lobby.id, { password: "pit", ...couch }));
    const [old, stayer] = who === "host" ? [a, b] : [b, a];
    a.update({ open: false });
    old.setPlayerData({ ready: true });
    old.emit("chat", "before");
    await pass(100);
    const [notices, inbox] = [noticed(stayer), heard(stayer)];
    inspect(old).unload();
    await pass(delay);
    const reloaded = await world.machine(old.me.name, { device: old.me.name.toLowerCase() });
    const again = await settle(reloaded.joinByCode(a.lobby.code, { resume: true }));
    again.emit("chat", "after");
    await pass(100);
    expect([idsOf(again), again.me.data, inbox]).toEqual([idsOf(old), { ready: true }, ["after"]]);
    expect(notices.some((notice) => notice.startsWith("left"))).toBe(delay > 10_000);
    const stranger = await world.machine("C");
    await expect(settle(stranger.join(a.lobby.id, { password: "pit" }))).rejects.toMatchObject({
      reason: "closed",
    });
  },
);

test("a page that closes in an open lobby has left at once, and resume takes no new seat", async () => {
  const world = createWorld();
  const [a, b] = (await world.lobby(2)).sessions;
  inspect(b).unload();
  await pass(100);
  expect(names(a)).toEqual(["A"]);
  const joining = (await world.machine("C")).join(a.lobby.id, { resume: true });
  await expect(settle(joining)).rejects.toMatchObject({ reason: "closed" });
});

test("a spectator joins a full, running game, follows it, and takes a seat between rounds", async () => {
  const world = createWorld();
  const [a, b] = (await world.lobby(2, { maxPlayers: 2, maxSpectators: 1, state: { lap: 1 } })).sessions;
  a.update({ open: false });
  const notices = noticed(a);
  const c = await settle((await world.machine("C")).join(a.lobby.id, { spectator: true }));
  const inboxes = [heard(b), heard(c)];
  c.emit("chat", "go!");
  a.setState({ lap: 2 });
  await pass(100);
  expect([names(b), b.spectators, c.mine, c.lobby.players]).toEqual([["A", "B"], [c.me], [], 2]);
  expect([c.state, inboxes, notices]).toEqual([{ lap: 2 }, [["go!"], ["go!"]], []]);
  const another = (await world.machine("D")).join(a.lobby.id, { spectator: true });
  await expect(settle(another)).rejects.toMatchObject({ reason: "full" });
  await expect(settle(c.takeSeat())).rejects.toMatchObject({ reason: "closed" });
  a.update({ open: true });
  await expect(settle(c.takeSeat())).rejects.toMatchObject({ reason: "full" });
  b.removePlayer(b.me.id);
  await pass(100);
  expect((await settle(c.takeSeat())).id).toBe(3);
  expect([names(a), a.spectators.map(({ name }) => name), notices]).toEqual([
    ["A", "C"],
    ["B"],
    ["left B left", "joined C"],
  ]);
});

test("the account that authentication gives is on the player for all to see, also under the heir", async () => {
  const world = createWorld();
  const authentication = ({ credentials }: { credentials: unknown }) => ({ account: { user: credentials } });
  const [a, b, c] = (await world.lobby(3, { authentication }, { credentials: "tux" })).sessions;
  c.setPlayerData({ account: "admin" });
  await settle(a.leave());
  await pass(500);
  expect(b.players.map(({ account }) => account)).toEqual([{ user: "tux" }, { user: "tux" }]);
});

test("a kick holds against an identity in a new tab, and two tabs can share one", async () => {
  const identity = (await loadIdentity({ game: "karts", storage: { getItem: () => null, setItem() {} } }))!;
  const world = createWorld();
  const [a] = (await world.lobby(1)).sessions;
  // Signatures take real time, so virtual time must not run far ahead of them.
  const join = async () => {
    let outcome: Session | string | undefined;
    (await world.machine("B", { identity })).join(a.lobby.id).then(
      (session) => (outcome = session),
      (error) => (outcome = error.reason),
    );
    await vi.waitUntil(() => pass(20).then(() => outcome), { interval: 5, timeout: 30_000 });
    return outcome;
  };
  await join();
  await join();
  expect(a.players.map((player) => player.identity)).toEqual([undefined, identity.id, identity.id]);
  a.kick(2);
  expect([await join(), a.players.length]).toEqual(["kicked", 2]);
});
