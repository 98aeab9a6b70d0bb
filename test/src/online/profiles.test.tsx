import fc from "fast-check";
import { createMemo, createRoot, flush } from "solid-js";
import { expect, test, vi } from "vitest";
import { createProfiles } from "../../../src/online/profiles.ts";

interface Racer {
  id: string;
  name?: string;
  wins?: number;
}

function setUp(capacity = 3, friends: Record<string, string[]> = {}) {
  const load = vi.fn(async (id: string): Promise<Racer | undefined> =>
    id === "nobody" ? undefined : { id, wins: 7 },
  );
  const loadFriends = vi.fn(async (id: string) =>
    (friends[id] ?? []).map((id) => ({ id, name: id.toUpperCase() })),
  );
  const profiles = createProfiles<Racer>({ load, loadFriends, capacity });
  const add = (...ids: string[]) => ids.forEach((id) => profiles.add({ id }));
  return { profiles, load, loadFriends, add };
}

test("the least recently used profile is evicted first", () => {
  const { profiles, add } = setUp();
  add("a", "b", "c");
  profiles.get("a");
  add("d");
  expect(["a", "b", "c", "d"].map(profiles.placeOf)).toEqual(["cached", undefined, "cached", "cached"]);
});

test("a persistent profile stays until it is moved to the cache", () => {
  const { profiles, add } = setUp();
  profiles.add({ id: "me" }, { persistent: true });
  add("me", "a", "b", "c", "d");
  expect(profiles.placeOf("me")).toBe("persistent");
  profiles.moveToCache("me");
  expect(profiles.placeOf("me")).toBe("cached");
  add("e", "f", "g");
  expect(profiles.get("me")).toBeUndefined();
});

test("clearing the persistent profiles leaves the cached ones", () => {
  const { profiles, add } = setUp();
  profiles.add({ id: "me" }, { persistent: true });
  add("a");
  profiles.clearPersistent();
  expect(["me", "a"].map(profiles.placeOf)).toEqual([undefined, "cached"]);
});

test("two parts of a profile merge, and the newer value wins", () => {
  const { profiles } = setUp();
  profiles.add({ id: "a", name: "Ace", wins: 1 });
  const merged = profiles.add({ id: "a", name: undefined, wins: 2 }, { persistent: true });
  expect(merged).toEqual({ id: "a", name: "Ace", wins: 2 });
});

test("reserving makes the cache larger, never smaller", () => {
  const { profiles, add } = setUp();
  expect([profiles.reserve(5), profiles.reserve(2)]).toEqual([5, 5]);
  add("a", "b", "c", "d", "e");
  expect(profiles.placeOf("a")).toBe("cached");
  expect(() => profiles.reserve(0)).toThrow("at least 1, not 0");
});

test("the loader is asked once, however many ask, until a refresh", async () => {
  const { profiles, load } = setUp();
  await Promise.all([profiles.load("a"), profiles.load("a")]);
  expect(await profiles.load("a")).toEqual({ id: "a", wins: 7 });
  expect(load).toHaveBeenCalledTimes(1);
  await profiles.load("a", { refresh: true });
  expect(load).toHaveBeenCalledTimes(2);
  expect(await profiles.load("nobody")).toBeUndefined();
});

test("a failed load rejects, loses nothing and can be tried again", async () => {
  const { profiles, load } = setUp();
  profiles.add({ id: "a", name: "Ace" });
  load.mockRejectedValueOnce(new Error("offline"));
  await expect(profiles.load("a")).rejects.toThrow("offline");
  expect(await profiles.load("a")).toEqual({ id: "a", name: "Ace", wins: 7 });
});

test("a loader that answers with another player is reported", async () => {
  const profiles = createProfiles({ load: async () => ({ id: "b" }) });
  await expect(profiles.load("a")).rejects.toThrow('asked for "a" and gave "b"');
});

test("an answer that comes after its profile was removed does not bring it back", async () => {
  const { profiles } = setUp();
  profiles.add({ id: "me" }, { persistent: true });
  const loading = profiles.load("me");
  profiles.clearPersistent();
  await loading;
  expect(profiles.get("me")).toBeUndefined();
});

test("evicting a friend resets the friend lists that held it, so that they load again", async () => {
  const { profiles, add, loadFriends } = setUp(3, { me: ["a", "b"] });
  profiles.add({ id: "me" }, { persistent: true });
  await profiles.loadFriends("me");
  await profiles.loadFriends("me");
  expect(loadFriends).toHaveBeenCalledTimes(1);
  add("x", "y");
  expect(profiles.friendsOf("me")).toBeUndefined();
  expect((await profiles.loadFriends("me")).map((friend) => friend.name)).toEqual(["A", "B"]);
  expect(loadFriends).toHaveBeenCalledTimes(2);
});

test("a friend list longer than the cache is kept whole, and persistent friends for good", async () => {
  const { profiles, add } = setUp(1, { me: ["a", "b", "c"] });
  await profiles.loadFriends("me");
  expect(profiles.friendsOf("me")).toHaveLength(3);
  await profiles.loadFriends("me", { persistent: true });
  add("s", "t", "u", "v", "w");
  expect(profiles.placeOf("c")).toBe("persistent");
});

test("the visited profile is loaded in full and outlives any eviction", async () => {
  const { profiles, add } = setUp();
  profiles.add({ id: "a", name: "Ace" });
  await profiles.visit("a");
  add("b", "c", "d", "e");
  expect(profiles.visited()).toEqual({ id: "a", name: "Ace", wins: 7 });
  await profiles.visit(undefined);
  add("f", "g", "h");
  expect([profiles.visited(), profiles.get("a")]).toEqual([undefined, undefined]);
});

test("reads follow changes", async () => {
  const { profiles } = setUp();
  const wins = createRoot(() => createMemo(() => profiles.get("a")?.wins));
  expect(wins()).toBeUndefined();
  await profiles.load("a");
  flush();
  expect(wins()).toBe(7);
});

test("whatever is done, a friend list is whole or absent", async () => {
  const friends: Record<string, string[]> = { a: ["b", "c"], b: ["a"], c: ["d", "e"], d: [], e: ["a", "e"] };
  const ids = Object.keys(friends);
  const step = fc.tuple(
    fc.constantFrom("load", "loadFriends", "visit", "remove", "moveToCache"),
    fc.constantFrom(...ids),
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: "max" }), async (steps) => {
    const { profiles } = setUp(1, friends);
    profiles.add({ id: "a" }, { persistent: true });
    for (const [method, id] of steps) {
      await profiles[method](id);
      for (const id of ids)
        expect([undefined, friends[id]]).toContainEqual(profiles.friendsOf(id)?.map((f) => f.id));
    }
  });
  await fc.assert(property, { seed: 9 });
});
