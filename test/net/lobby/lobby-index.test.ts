import fc from "fast-check";
import type { LobbyInfo } from "solid-paddock/net";
import { expect, test } from "vitest";
import { LobbyIndex } from "../../../net/lobby/query/lobby-index.ts";

test("through any changes, a remembered query gives what filtering and sorting afresh give", () => {
  // So few letters that a search often spans the end of one name and the start of the next.
  const letter = fc.constantFrom("a", "A", "b");
  const change = fc.record({
    id: fc.constantFrom("a", "b", "c", "d", "e"),
    name: fc.option(fc.string({ unit: letter, minLength: 1, maxLength: 4 })),
    players: fc.integer({ min: 1, max: 2 }),
    search: fc.string({ unit: letter, maxLength: 3 }),
    joinable: fc.boolean(),
    isSorted: fc.boolean(),
    nearby: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(change, { maxLength: 40, size: "max" }), (changes) => {
      const index = new LobbyIndex();
      const model = new Map<string, LobbyInfo>();
      for (const { id, name, players, search, joinable, isSorted, nearby } of changes) {
        if (name)
          model.set(id, {
            id,
            name,
            hostName: "A",
            players,
            maxPlayers: 2,
            open: true,
            locked: false,
            data: {},
          });
        else model.delete(id);
        // A lobby with two players is on another network.
        index.put(id, model.get(id), `network ${players}`);
        const matches = [...model.values()].filter(
          (info) => (!(joinable || nearby) || info.players < 2) && new RegExp(search, "i").test(info.name),
        );
        if (isSorted) matches.sort((first, second) => second.players - first.players);
        const sort = isSorted ? ({ by: "players", descending: true } as const) : undefined;
        expect(index.page({ search, joinable, nearby, sort, limit: 2 }, "network 1")).toEqual({
          lobbies: matches.slice(0, 2),
          total: matches.length,
        });
      }
    }),
    { seed: Number(process.env.SEED ?? 9) },
  );
});
