import { createEffect, createRoot, flush } from "solid-js";
import { expect, onTestFinished, test } from "vitest";
import { newGame } from "./tab-players.ts";

function record<T>(read: () => T): T[] {
  const seen: T[] = [];
  createRoot((dispose) => {
    onTestFinished(dispose);
    createEffect(read, (value) => void seen.push(value));
  });
  flush();
  return seen;
}

test("the state is a store: a reader wakes only for what it read", async () => {
  const [ace, bolt] = await newGame({ hosting: { state: { laps: 3, karts: { red: 1 } } } }).roomOf(
    "Ace",
    "Bolt",
  );
  const laps = record(() => bolt.state.laps);
  const red = record(() => bolt.state.karts.red);
  const before = bolt.session.state;
  ace.session.setState((state) => void (state.karts.red = 2));
  await expect.poll(() => red).toEqual([1, 2]);
  expect(laps).toEqual([3]);
  expect(before).toEqual({ laps: 3, karts: { red: 1 } });
});

test("a player stays the same object while their ready mark changes", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  const seat = ace.players()[1]!;
  expect(ace.allReady()).toBe(false);
  bolt.setReady(true);
  await expect.poll(() => seat.ready).toBe(true);
  expect(ace.players()[1]).toBe(seat);
  expect(ace.allReady()).toBe(true);
});

test("a game closes the lobby; its end opens it and clears the ready marks", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  const rounds = record(bolt.round);
  bolt.setReady(true);
  await expect.poll(() => ace.allReady()).toBe(true);
  expect(() => bolt.start()).toThrow("Only the host can call room.start()");
  ace.start();
  await expect.poll(() => [bolt.round(), bolt.lobby().open]).toEqual([1, false]);
  ace.finish();
  await expect
    .poll(() => [bolt.round(), bolt.lobby().open, bolt.me().ready])
    .toEqual([undefined, true, false]);
  ace.start();
  await expect.poll(() => rounds.at(-1)).toBe(2);
  expect(Object.keys(bolt.state)).toEqual([]);
});

test("a lobby that the host had closed stays closed after a game", async () => {
  const [ace] = await newGame().roomOf("Ace");
  ace.session.update({ open: false });
  ace.start();
  ace.finish();
  expect(ace.lobby().open).toBe(false);
});

test("a late joiner of an open game is in it at once", async () => {
  const game = newGame();
  const [ace] = await game.roomOf("Ace");
  ace.start({ keepOpen: true });
  expect((await game.player("Bolt").joinByCode(ace.lobby().code)).round()).toBe(1);
});

test("a new host can finish the game that the old one started", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  ace.start();
  await ace.leave();
  await expect.poll(() => [bolt.isHost(), bolt.round()]).toEqual([true, 1]);
  bolt.finish();
  expect([bolt.round(), bolt.lobby().open]).toEqual([undefined, true]);
  expect(bolt.chat.lines()).toContainEqual({
    kind: "host-changed",
    player: { id: bolt.me().id, name: "Bolt" },
  });
});

test("a player keeps their numbered name when their namesake leaves", async () => {
  const [ace, first] = await newGame().roomOf("Ace", "Bolt", "Bolt");
  await first.leave();
  await expect.poll(() => ace.players().map(({ name }) => name)).toEqual(["Ace", "Bolt (2)"]);
});

test("no name passes for another, or for none, through invisible characters", async () => {
  const [ace] = await newGame().roomOf("Ace", "A\u200bce", "\u3164");
  expect(ace.players().map(({ name }) => name)).toEqual(["Ace", "A\u200bce (2)", "#3"]);
});

test("a host's garbled progress starts no game", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  ace.session.setState({ paddock: { round: { a: 1 }, playing: "yes" }, seen: true });
  await expect.poll(() => bolt.state.seen).toBe(true);
  expect(bolt.round()).toBeUndefined();
});
