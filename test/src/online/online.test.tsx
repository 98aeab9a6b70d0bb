import { createRoot, createSignal } from "solid-js";
import { expect, onTestFinished, test, vi } from "vitest";
import { connectTabs } from "../../../net/lobby/index.ts";
import { LobbyError } from "../../../net/session/index.ts";
import { createLobbyList } from "../../../src/online/index.ts";
import { memoryStorage, newGame } from "./tab-players.ts";

test("nothing connects until it is needed, and then only once", async () => {
  const connect = vi.fn(connectTabs);
  const online = newGame({ connect }).player();
  expect([online.status(), connect.mock.calls.length]).toEqual(["idle", 0]);
  await Promise.all([online.connect(), online.connect()]);
  await online.connect();
  expect([online.status(), connect.mock.calls.length]).toEqual(["online", 1]);
});

test("a server that cannot be reached shows in the status, and can be tried again", async () => {
  const connect = vi.fn(connectTabs).mockRejectedValueOnce(new LobbyError("unreachable"));
  const online = newGame({ connect }).player();
  await expect(online.host({ name: "Cup" })).rejects.toMatchObject({ reason: "unreachable" });
  expect(online.status()).toBe("unreachable");
  expect(await online.host({ name: "Cup" })).toBe(online.room());
});

test("the list follows lobbies as they come and go, and follows its query", async () => {
  const game = newGame();
  const watcher = game.player();
  const [search, setSearch] = createSignal("");
  const list = createRoot(
    (dispose) => (onTestFinished(dispose), createLobbyList(watcher, () => ({ search: search() }))),
  );
  const names = () =>
    list
      .lobbies()
      .map(({ name }) => name)
      .sort();
  const cup = await game.player().host({ name: "Cup" });
  await game.player().host({ name: "Rally" });
  await expect.poll(names).toEqual(["Cup", "Rally"]);
  setSearch("cup");
  await expect.poll(names).toEqual(["Cup"]);
  await cup.leave();
  await expect.poll(() => [list.total(), list.isLoading()]).toEqual([0, false]);
});

test("entering a room leaves the one before, and so does disposal", async () => {
  const game = newGame();
  const [ace] = await game.roomOf("Ace");
  const bolt = game.player("Bolt");
  const own = await bolt.host({ name: "Own" });
  await bolt.joinByCode(ace.lobby().code);
  expect(own.status()).toBe("closed");
  await expect.poll(() => ace.players().length).toBe(2);
  bolt.dispose();
  await expect.poll(() => [ace.players().length, bolt.room()]).toEqual([1, undefined]);
});

test("of two attempts at once, the later wins", async () => {
  const online = newGame().player();
  const [first, second] = await Promise.allSettled([
    online.host({ name: "One" }),
    online.host({ name: "Two" }),
  ]);
  expect([first.status, second.status, online.room()?.lobby().name]).toEqual([
    "rejected",
    "fulfilled",
    "Two",
  ]);
});

test("a connection that arrives after disposal is closed", async () => {
  const connect = vi.fn(connectTabs);
  const online = newGame({ connect }).player();
  const connecting = online.connect();
  online.dispose();
  await expect(connecting).rejects.toThrow("is gone");
  const directory = await connect.mock.results[0]!.value;
  await expect.poll(() => directory.status).toBe("closed");
});

test("the player's name is stored with a format version, and one too long is refused", () => {
  const storage = memoryStorage();
  const game = newGame({ storage });
  expect(game.player().playerName()).toMatch(/^Player \d+$/);
  game.player("Ace");
  expect(() => game.player("x".repeat(33))).toThrow("at most 32 characters, not 33");
  expect([...storage.items.values()].map((text) => JSON.parse(text))).toEqual([{ version: 1, value: "Ace" }]);
  expect(game.player().playerName()).toBe("Ace");
});

test("a player with no name gets one in their language", () => {
  const lookUp = (message: string) => message.replace("Player", "Spieler");
  const online = newGame({ language: () => ({ code: "de", direction: "ltr", lookUp }) }).player();
  expect(online.playerName()).toMatch(/^Spieler \d+$/);
});
