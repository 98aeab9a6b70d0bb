import fc from "fast-check";
import { decodeValue, encodeValue } from "solid-paddock/net";
import { expect, test, vi } from "vitest";
import { diff, patch, type Change } from "../../../net/session/core/patch.ts";
import { clock, createWorld, names, noticed, pass, settle } from "./world.ts";

test("everyone sees the same roster, and hears who joins and leaves", async () => {
  const world = createWorld();
  const [a, b] = (await world.lobby(2)).sessions;
  const notices = [noticed(a), noticed(b)];
  const c = await settle((await world.machine("C")).join(a.lobby.id, { playerData: { kart: "tux" } }));
  await pass(100);
  expect(c.me).toMatchObject({ id: 3, name: "C", data: { kart: "tux" }, isHost: false, path: "relay" });
  expect([b.players, c.players]).toEqual([a.players, a.players]);
  expect([c.host.name, c.isHost, a.isHost, a.path]).toEqual(["A", false, true, "local"]);
  await settle(c.leave());
  await pass(100);
  expect(notices).toEqual([
    ["joined C", "left C left"],
    ["joined C", "left C left"],
  ]);
  expect([c.status, c.ended]).toEqual(["closed", undefined]);
});

test("every player knows every player's round-trip time", async () => {
  const [, b] = (await createWorld().lobby(3)).sessions;
  await pass(15_000);
  const [host, ...guests] = b.players.map((player) => player.roundTripTime);
  expect(host).toBe(0);
  // Four legs of 10 ms.
  for (const time of guests) expect(Math.abs(time - 40)).toBeLessThan(8);
});

test("a player's data merges, and reaches all", async () => {
  const [a, b, c] = (await createWorld().lobby(3)).sessions;
  b.setPlayerData({ kart: "gnu" });
  b.setPlayerData({ ready: true });
  a.setPlayerData({ ready: false });
  await pass(100);
  expect(c.players.map((player) => player.data)).toEqual([
    { ready: false },
    { kart: "gnu", ready: true },
    {},
  ]);
});

test("state follows the host, a late joiner gets it whole, and what did not change keeps its identity", async () => {
  const world = createWorld();
  const [a, b] = (await world.lobby(2, { state: { track: { name: "farm" }, scores: { A: 0, B: 0 } } }))
    .sessions;
  const { track } = b.state;
  const onState = vi.fn();
  b.watch("state", onState);
  a.setState((draft) => {
    draft.scores.A = 5;
    delete draft.scores.B;
  });
  a.setState({ laps: [1, 2] });
  a.setState({ laps: [1, 2] });
  await pass(100);
  const expected = { track: { name: "farm" }, scores: { A: 5 }, laps: [1, 2] };
  expect(b.state).toEqual(expected);
  expect(b.state.track).toBe(track);
  expect(onState).toHaveBeenCalledTimes(1);
  expect((await settle((await world.machine("C")).join(a.lobby.id))).state).toEqual(expected);
});

test("state that the host edits in place and then sets reaches the guests", async () => {
  const [a, b] = (await createWorld().lobby(2, { state: { laps: [61] } })).sessions;
  a.state.laps.push(59);
  a.setState({ laps: a.state.laps });
  await pass(100);
  expect(b.state).toEqual({ laps: [61, 59] });
});

test("an event on channel 0 arrives after the state that was set before it", async () => {
  const {
    sessions: [a, b],
    machines,
  } = await createWorld().lobby(2);
  machines[1].loss = 0.3;
  const seen: boolean[] = [];
  b.on("go", (round) => seen.push(b.state.round === round));
  for (let round = 0; round < 20; round++) {
    a.setState({ round });
    a.emit("go", round);
    await pass(20);
  }
  await pass(3000);
  expect(seen).toEqual(Array(20).fill(true));
});

test("state that cannot be replicated is refused and changes nothing", async () => {
  const [a, b] = (await createWorld().lobby(2, { state: { laps: 3 } })).sessions;
  expect(() => a.setState({ laps: 4, karts: new Set() })).toThrow("value.karts");
  expect(() => a.setState({ map: new Uint8Array(5 << 20) })).toThrow("The state takes");
  expect(() => b.setState({ laps: 1 })).toThrow("Only the host may call setState()");
  expect(() => b.kick(a.me.id)).toThrow("Only the host may call kick()");
  expect(() => b.update({ open: false })).toThrow("Only the host may call update()");
  await expect(b.close()).rejects.toThrow("Only the host may call close()");
  expect(a.state).toEqual({ laps: 3 });
});

test("a kicked player is told why, and refused on coming back", async () => {
  const {
    sessions: [a, b, c],
    machines,
  } = await createWorld().lobby(3);
  const notices = noticed(c);
  a.kick(b.me.id, "Wrong way");
  await pass(500);
  expect(b.ended).toMatchObject({ reason: "kicked", detail: "Wrong way" });
  expect(notices).toEqual(["left B kicked"]);
  await expect(settle(machines[1].join(a.lobby.id))).rejects.toMatchObject({ reason: "kicked" });
  expect(() => a.kick(a.me.id)).toThrow("no guest with the id 1");
});

test("a host who closes the lobby ends it for everyone", async () => {
  const {
    sessions: [a, b, c],
    machines,
  } = await createWorld().lobby(3);
  await settle(a.close());
  await pass(500);
  expect([b.ended?.reason, c.ended?.reason]).toEqual(["closed", "closed"]);
  expect(await settle(machines[1].list())).toEqual({ lobbies: [], total: 0 });
});

test("a dedicated host takes no seat, and its lobby ends with it", async () => {
  const [server, b, c] = (await createWorld().lobby(3, { dedicated: true, maxPlayers: 2 })).sessions;
  expect([names(b), b.lobby.players, b.host.id]).toEqual([["B", "C"], 2, 0]);
  const senders: number[] = [];
  c.on("tick", (_tick, from) => senders.push(from.id));
  server.emit("tick", 1);
  await settle(server.leave());
  await pass(500);
  expect([senders, c.ended?.reason]).toEqual([[0], "no-host"]);
});

test("closing the directories leaves no timer but the server's", async () => {
  const world = createWorld();
  const idle = clock.pending;
  const { machines, sessions } = await world.lobby(3);
  await settle(Promise.all(machines.map((machine) => machine.close())));
  await pass(1000);
  expect(sessions.map((session) => session.status)).toEqual(["closed", "closed", "closed"]);
  expect(clock.pending).toBe(idle);
});

test("patching with a difference gives the new value and leaves the old one alone", () => {
  const key = fc.constantFrom("a", "b", "c", "constructor", "toString", "");
  const { record } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, 1, "", "x", true, NaN),
      fc.uint8Array({ maxLength: 2 }),
      fc.array(tie("value"), { maxLength: 2 }),
      tie("record"),
    ),
    record: fc.dictionary(key, tie("value"), { noNullPrototype: true }),
  }));
  fc.assert(
    fc.property(record, record, (before, after) => {
      const untouched = encodeValue(before);
      const changes = decodeValue(encodeValue(diff(before, after))) as Change[];
      expect(patch(before, changes)).toEqual(after);
      expect(encodeValue(before)).toEqual(untouched);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test("a patch cannot reach a prototype", () => {
  const patched = patch({}, [
    [["__proto__", "owned"], true],
    [["constructor", "prototype", "owned"], true],
  ]);
  expect(["owned" in patched, "owned" in {}]).toEqual([false, false]);
});
