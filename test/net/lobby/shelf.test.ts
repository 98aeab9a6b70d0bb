import fc from "fast-check";
import type { LobbyInfo } from "solid-paddock/net";
import { expect, test } from "vitest";
import { Shelf } from "../../../net/lobby/service/shelf.ts";

test("through any changes, a remembered filter gives what filtering afresh gives", () => {
  const change = fc.record({
    id: fc.constantFrom("a", "b", "c", "d", "e"),
    name: fc.option(fc.constantFrom("Cup", "Race", "Cup race")),
    players: fc.integer({ min: 1, max: 2 }),
    search: fc.constantFrom("", "cup", "RACE"),
  });
  fc.assert(
    fc.property(fc.array(change, { maxLength: 40, size: "max" }), (changes) => {
      const shelf = new Shelf();
      const model = new Map<string, LobbyInfo>();
      for (const { id, name, players, search } of changes) {
        if (name) model.set(id, { id, name, players, maxPlayers: 2, open: true, locked: false, data: {} });
        else model.delete(id);
        shelf.put(id, model.get(id));
        const matches = [...model.values()].filter(
          (info) => info.players < 2 && new RegExp(search, "i").test(info.name),
        );
        expect(shelf.page({ search, joinable: true, limit: 2 })).toEqual({
          lobbies: matches.slice(0, 2),
          total: matches.length,
        });
      }
    }),
    { seed: 9 },
  );
});
