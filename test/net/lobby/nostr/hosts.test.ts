import { expect, test } from "vitest";
import type { Session } from "solid-paddock/net";
import { createMachines, namesIn, relay, watchNames } from "./machines.ts";

const poll = <Value>(read: () => Value) => expect.poll(read, { timeout: 20_000 });

test.skip("the listing, id and code follow one host after another, whether each leaves or dies", async () => {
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

test.each([
  [24, 2, 12],
  [12, 4, 3],
])("%i who call quick play at once for %i seats fill %i lobbies", async (players, maxPlayers, lobbies) => {
  const [good, machines] = [await relay({ matchesTags: true }), createMachines()];
  const directories = await Promise.all(Array.from({ length: players }, () => machines.connect([good])));
  const sessions: Session[] = await Promise.all(
    directories.map((directory) => directory.quickPlay({ maxPlayers })),
  );
  await poll(() => sessions.map((session) => session.players.length)).toEqual(
    Array(players).fill(maxPlayers),
  );
  await poll(async () => (await namesIn(directories[0]!)).length).toBe(lobbies);
});
