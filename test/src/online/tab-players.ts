import { createRoot } from "solid-js";
import { afterEach, expect } from "vitest";
import { connectTabs } from "../../../net/lobby/index.ts";
import { createOnline, type OnlineOptions, type Room } from "../../../src/online/index.ts";

const disposers: (() => void)[] = [];
afterEach(() => disposers.splice(0).forEach((dispose) => dispose()));

export function memoryStorage(items = new Map<string, string>()) {
  return {
    items,
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, text: string) => void items.set(key, text),
  };
}

/** A game of its own with no server, and players of it who live in this page until the test ends. */
export function newGame(shared: Partial<OnlineOptions> = {}) {
  const game = crypto.randomUUID();

  function player(name?: string, own: Partial<OnlineOptions> = {}) {
    const options = {
      game,
      version: "1",
      connect: connectTabs,
      device: crypto.randomUUID(),
      storage: memoryStorage(),
    };
    const [online, dispose] = createRoot(
      (dispose) => [createOnline({ ...options, ...shared, ...own }), dispose] as const,
    );
    disposers.push(dispose);
    if (name) online.setPlayerName(name);
    return Object.assign(online, { dispose });
  }

  /** The first is the host. */
  async function roomOf<const Names extends string[]>(...names: Names) {
    const rooms = [await player(names[0]).host({ name: "Cup" })];
    for (const name of names.slice(1)) rooms.push(await player(name).joinByCode(rooms[0]!.lobby().code));
    for (const room of rooms) await expect.poll(() => room.players().length).toBe(names.length);
    return rooms as { [Index in keyof Names]: Room };
  }

  return { player, roomOf };
}
