import { inviteCode, inviteLink, type LobbyPage, type LobbyQuery } from "solid-paddock/net";
import { expect, test } from "vitest";
import { upTo } from "../../support/up-to.ts";
import { createWorld, names, pass, settle } from "../session/world.ts";

const namesOn = (page: LobbyPage | undefined) => page?.lobbies.map((lobby) => lobby.name);

test("a list holds the public lobbies of one game and version, filtered and paged", async () => {
  const world = createWorld();
  const a = await world.machine("A");
  await settle(a.host({ name: "Farm cup", data: { track: "farm", laps: 3 } }));
  await settle(a.host({ name: "Night CUP", password: "pit", data: { track: "city" } }));
  await settle(a.host({ name: "Solo", maxPlayers: 1, data: { track: "farm" } }));
  await settle(a.host({ name: "Racing", open: false }));
  await settle(a.host({ name: "Hidden cup", private: true }));
  await settle((await world.machine("B", { version: "2" })).host({ name: "Next cup" }));
  await settle((await world.machine("C", { game: "boats" })).host({ name: "Boat cup" }));
  const list = async (query: LobbyQuery) => {
    const page = await settle(a.list(query));
    return [namesOn(page), page.total];
  };
  expect(await list({})).toEqual([["Farm cup", "Night CUP", "Solo", "Racing"], 4]);
  expect(await list({ offset: 1, limit: 2 })).toEqual([["Night CUP", "Solo"], 4]);
  expect(await list({ offset: 9 })).toEqual([[], 4]);
  expect(await list({ search: "cUp", limit: 1 })).toEqual([["Farm cup"], 2]);
  expect(await list({ joinable: true })).toEqual([["Farm cup", "Night CUP"], 2]);
  expect(await list({ locked: true })).toEqual([["Night CUP"], 1]);
  expect(await list({ data: { track: "farm" }, offset: 1 })).toEqual([["Solo"], 2]);
  const [locked] = (await settle(a.list({ locked: true }))).lobbies;
  expect(Object.keys(locked!).sort()).toEqual([
    "data",
    "hostName",
    "id",
    "locked",
    "maxPlayers",
    "name",
    "open",
    "players",
  ]);
});

test("a live list follows hosting, joining, changes and closing, and a restart of the server", async () => {
  const world = createWorld();
  const [a, watcher] = [await world.machine("A"), await world.machine("W")];
  const pages: LobbyPage[] = [];
  const stop = watcher.watchList({}, (page) => pages.push(page));
  const latest = async () => (await pass(300), pages.at(-1)!);
  expect(await latest()).toEqual({ lobbies: [], total: 0 });
  await settle(a.host({ name: "First" }));
  const [first] = (await latest()).lobbies;
  const second = await settle(a.host({ name: "Second" }));
  await settle(watcher.join(second.lobby.id));
  second.update({ name: "Renamed", data: { laps: 5 } });
  expect((await latest()).lobbies[1]).toMatchObject({ name: "Renamed", players: 2, data: { laps: 5 } });
  expect(pages.at(-1)!.lobbies[0]).toBe(first);
  second.update({ private: true });
  expect(namesOn(await latest())).toEqual(["First"]);

  world.stopServer();
  await pass(100);
  world.startServer();
  second.update({ private: false });
  await pass(3000);
  expect(namesOn(await latest())?.toSorted()).toEqual(["First", "Renamed"]);
  stop();
  const count = pages.length;
  await settle(second.close());
  await pass(300);
  expect(pages).toHaveLength(count);
});

test("a lobby whose host stops answering leaves the list, and returns if the host does", async () => {
  const world = createWorld();
  const {
    machines: [a],
  } = await world.lobby(1);
  const watcher = await world.machine("W");
  let page: LobbyPage | undefined;
  watcher.watchList({}, (next) => (page = next));
  await pass(120_000);
  expect(namesOn(page)).toEqual(["Cup"]);
  for (const outage of [8000, 100_000]) {
    a.isCut = true;
    await pass(8000);
    expect(namesOn(page)).toEqual([]);
    await pass(outage - 8000);
    a.isCut = false;
    await pass(5000);
    expect(namesOn(page)).toEqual(["Cup"]);
  }
});

test("a private lobby is joined by its code in any spelling or by its link, and not by its id", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1, { private: true })).sessions;
  const { id, code } = a.lobby;
  expect(code).toMatch(/^[2-9A-HJ-NP-Z]{6}$/);
  const link = inviteLink(code, "https://game.example/play?skin=dark#old");
  expect([link, inviteCode(link), inviteCode("https://game.example/")]).toEqual([
    `https://game.example/play?skin=dark#lobby=${code}`,
    code,
    undefined,
  ]);
  await settle((await world.machine("B")).joinByCode(` ${code.slice(0, 3)}-${code.slice(3)}`.toLowerCase()));
  await settle((await world.machine("C")).joinByCode(link));
  expect(names(a)).toEqual(["A", "B", "C"]);
  await expect(settle((await world.machine("D")).join(id))).rejects.toMatchObject({
    reason: "unknown-lobby",
  });
});

test("quick play joins the fullest lobby that will have the player", async () => {
  const world = createWorld();
  await world.lobby(1, { name: "Emptier" });
  await world.lobby(2, { name: "Best" });
  await world.lobby(3, { name: "Locked", password: "pit" }, { password: "pit" });
  await world.lobby(3, { name: "Full", maxPlayers: 3 });
  await world.lobby(3, { name: "Picky", authentication: ({ name }) => name !== "Q" });
  const player = await world.machine("Q");
  expect((await settle(player.quickPlay())).lobby.name).toBe("Best");
  const own = await settle(player.quickPlay({ filter: { data: { mode: "battle" } } }));
  expect([own.isHost, own.lobby.name, own.lobby.data]).toEqual([true, "Q", { mode: "battle" }]);
});

test("players who press quick play at the same moment fill as few lobbies as can hold them", async () => {
  const world = createWorld();
  const machines = [];
  for (const index of upTo(7)) machines.push(await world.machine(`P${index}`));
  const sessions = await settle(Promise.all(machines.map((machine) => machine.quickPlay({ maxPlayers: 4 }))));
  await pass(200);
  expect(
    sessions
      .filter((session) => session.isHost)
      .map((session) => session.players.length)
      .sort(),
  ).toEqual([3, 4]);
});

test("a player who asks to join just after the host has died without a word gets in under its heir", async () => {
  const world = createWorld();
  const { machines, sessions } = await world.lobby(2);
  const late = await world.machine("C");
  machines[0].isCut = true;
  const session = await settle(late.joinByCode(sessions[1].lobby.code));
  expect([session.host.name, session.me.name]).toEqual(["B", "C"]);
});
