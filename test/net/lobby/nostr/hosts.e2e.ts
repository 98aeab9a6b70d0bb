import { expect, test } from "vitest";
import type { LobbyInfo, Session } from "solid-paddock/net";
import { planMoves } from "../../../../net/lobby/nostr/matchmaking.ts";
import { createMachines, namesIn, relay, watchNames } from "./machines.ts";

const poll = <Value>(read: () => Value) => expect.poll(read, { timeout: 20_000 });

test("the listing, id and code follow one host after another, whether each leaves or dies", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const connect = (playerName: string) => machines.connect([good], { playerName });
  const [ann, bob, carol, dave] = await Promise.all(["Ann", "Bob", "Carol", "Dave"].map(connect));
  const first = await ann!.host({ name: "Cup" });
  const { id, code } = first.lobby;
  const second = await bob!.join(id);
  const third = await carol!.joinByCode(code);
  const listed = async () =>
    (await dave!.list()).lobbies.map((lobby) => [lobby.id, lobby.hostName, lobby.players]);

  await first.leave();
  await poll(listed).toEqual([[id, "Bob", 2]]);
  expect(second.isHost).toBe(true);
  machines.kill(bob!);
  await machines.skip(12, 0.25);
  await poll(() => third.isHost).toBe(true);
  await poll(async () => (await listed())[0]?.[1]).toBe("Carol");
  expect((await (await connect("Eve")).joinByCode(code)).host.name).toBe("Carol");
  expect((await dave!.join(id)).lobby.code).toBe(code);
});

test("when host and heir are cut off from each other, only one of them keeps publishing", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const [ann, bob, carol] = await Promise.all([1, 2, 3].map(() => machines.connect([good])));
  const session = await ann!.host({ name: "Cup" });
  await bob!.joinByCode(session.lobby.code);
  const shown = watchNames(carol!);
  await machines.skip(1, 0.25);
  machines.separate(ann!, bob!);
  await machines.skip(60, 0.5);
  const before = good.published.length;
  await machines.skip(45, 0.5);
  const listings = good.published.slice(before).filter(({ kind }) => kind === 30078);
  expect([new Set(listings.map(({ pubkey }) => pubkey)).size, shown()]).toEqual([1, ["Cup"]]);
});

test("couches and single players who call quick play at once fill lobbies, and a spectator finds one", async () => {
  const [good, machines] = [await relay({ matchesTags: true }), createMachines()];
  const couches = [2, 2, 1, 1, 1, 1];
  const [watcher, ...directories] = await Promise.all([0, ...couches].map(() => machines.connect([good])));
  await expect(watcher!.quickPlay({ spectator: true })).rejects.toMatchObject({ reason: "unknown-lobby" });
  const sessions: Session[] = await Promise.all(
    directories.map((directory, index) =>
      directory.quickPlay({ maxPlayers: 8, companions: Array(couches[index]! - 1).fill({}) }),
    ),
  );
  await poll(() => sessions.map((session) => session.players.length)).toEqual(couches.map(() => 8));
  expect(sessions.map((session) => session.mine.length)).toEqual(couches);
  await poll(async () => (await namesIn(watcher!)).length).toBe(1);
  expect((await watcher!.quickPlay({ spectator: true })).spectators).toHaveLength(1);
});

test("forming lobbies are packed into as few as hold them, settled ones first", () => {
  const lobby = (id: string, players: number) => ({ id, players, maxPlayers: 4 }) as LobbyInfo;
  const moves = planMoves(
    [lobby("z", 3)],
    [lobby("d", 1), lobby("a", 2), lobby("c", 3), lobby("b", 1), lobby("e", 2)],
  );
  expect(Object.fromEntries(moves)).toEqual({ b: "z", d: "a" });
});

test("the listing follows a handover and its return, and a star's heir is found through the relays", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const connect = (playerName: string) => machines.connect([good], { playerName });
  const [ann, bob, carol, dave] = await Promise.all(["Ann", "Bob", "Carol", "Dave"].map(connect));
  const first = await ann!.host({ name: "Cup", mesh: false });
  const [second, third] = [
    await bob!.joinByCode(first.lobby.code),
    await carol!.joinByCode(first.lobby.code),
  ];
  const hosts = async () => (await dave!.list()).lobbies.map((lobby) => lobby.hostName);
  await first.transferHost(second.me.id);
  await poll(hosts).toEqual(["Bob"]);
  await poll(() => second.players.map((player) => player.connected)).toEqual([true, true, true]);
  await second.transferHost(first.me.id);
  await poll(hosts).toEqual(["Ann"]);
  await poll(() => [second.status, third.status, third.host.name]).toEqual(["connected", "connected", "Ann"]);
  machines.kill(ann!);
  await poll(hosts).toEqual(["Bob"]);
  await poll(() => [third.status, third.host.name]).toEqual(["connected", "Bob"]);
});
