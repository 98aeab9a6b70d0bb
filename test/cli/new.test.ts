import { expect, test } from "vitest";
import { choose, ENGINES } from "../../cli/new/choices.ts";
import { gameFiles } from "../../cli/new/game-files.ts";

test.for([
  [{ engine: "unity" }, '--engine is "unity". Choose from: phaser, three, pixi'],
  [{ lobbies: "lan" }, '--lobbies is "lan". Choose from: server, nostr, invitations'],
  [{ relay: ["relay.example"] }, '--relay is "relay.example", not a wss:// or ws:// address'],
  [{ relay: ["wss://relay.example"], lobbies: "server" }, "--relay goes with --lobbies nostr"],
  [
    { "invite-page": "javascript:go()" },
    '--invite-page is "javascript:go()", not an https:// or http:// address',
  ],
])("%j is refused", async ([flags, cause]) => {
  await expect(choose({ relay: [], ...flags })).rejects.toThrow(cause);
});

test("with no terminal to ask in, lobbies are found by a server, or by the relays that are given", async () => {
  expect(await choose({ relay: [] })).toMatchObject({ lobbies: "server" });
  expect(await choose({ relay: ["wss://relay.example"] })).toMatchObject({ lobbies: "nostr" });
});

test("addresses stay text in the game's source", async () => {
  const odd = 'https://games.example/"+go()+"$&\\';
  const files = await gameFiles("game", { lobbies: "nostr", relays: [odd], invitePage: odd });
  expect(JSON.parse(/= (\[.*\]);/.exec(files["src/relays.ts"])[1])).toEqual([odd]);
  expect(JSON.parse(/^ {2}invitePage: (.*),$/m.exec(files["src/lobbies.ts"])[1])).toBe(odd);
});

test.for(ENGINES)(
  "a game on %s has the example's game, and a way online in its main menu",
  async (engine) => {
    const files = await gameFiles("game", { engine, lobbies: "server", relays: [] });
    expect(files["src/game.ts"]).toContain(`from "${engine === "pixi" ? "pixi.js" : engine}"`);
    expect(files["src/menus.tsx"]).toMatch(/Play\s+<\/Button>\s+<OnlineButton \/>/);
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining([".gitignore", "src/online.tsx", "src/lobbies.ts"]),
    );
  },
);
