import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as current from "solid-paddock/net";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { makeScratchFolder, type ScratchFolder } from "../../support/scratch-folder.ts";
import { upTo } from "../../support/up-to.ts";
import { serve } from "./raw-client.ts";

const FIRST_RELEASE = "1a4a1d2";
const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

let folder: ScratchFolder;
let released: typeof current;
let releasedServer: typeof import("solid-paddock/server");

beforeAll(async () => {
  // Inside the project, so that its imports find the dependencies. It needs a clone with the history.
  folder = await makeScratchFolder(`${ROOT}/.cache`);
  const archive = execFileSync("git", ["archive", FIRST_RELEASE, "net"], { cwd: ROOT, maxBuffer: 64 << 20 });
  execFileSync("tar", ["-x", "-C", folder.path], { input: archive });
  released = await import(`${folder.path}/net/index.ts`);
  releasedServer = await import(`${folder.path}/net/server/index.ts`);
});
afterAll(() => folder.remove());

async function connect(net: typeof current, url: string, playerName: string) {
  const directory = await net.connectDirectory({
    url,
    game: "karts",
    version: "1",
    playerName,
    webRtc: false,
  });
  onTestFinished(directory.close);
  return directory;
}

describe("clients of the first release, on today's server", () => {
  test("list, join, play through the relay and change host", async () => {
    const { url } = await serve();
    const [a, b, c] = await Promise.all(["A", "B", "C"].map((name) => connect(released, url, name)));
    let listed: string[] = [];
    c!.watchList({ data: { track: "farm" } }, ({ lobbies }) => {
      listed = lobbies.map(({ name, players }) => `${name} ${players}`);
    });
    const host = await a!.host({ name: "Cup", password: "pit", data: { track: "farm" }, state: { laps: 3 } });
    await expect(b!.join(host.lobby.id)).rejects.toMatchObject({ reason: "wrong-password" });
    const heir = await b!.join(host.lobby.id, { password: "pit" });
    const guest = await c!.joinByCode(host.lobby.code, { password: "pit" });
    await expect.poll(() => listed).toEqual(["Cup 3"]);
    await host.leave();
    const heard: unknown[] = [];
    heir.on("chat", (text) => heard.push(text));
    guest.emit("chat", "still here");
    await expect.poll(() => [heard, listed, guest.state]).toEqual([["still here"], ["Cup 2"], { laps: 3 }]);
  });

  test("are paired off by quick play", async () => {
    const { url } = await serve();
    const machines = await Promise.all(upTo(24).map((index) => connect(released, url, `P${index}`)));
    const sessions = await Promise.all(machines.map((machine) => machine.quickPlay({ maxPlayers: 2 })));
    expect(new Set(sessions.map((session) => session.lobby.id)).size).toBe(12);
  });
});

test.each([
  ["today's", () => serve()],
  [
    "the first release's",
    async () => {
      const server = await releasedServer.startLobbyServer();
      onTestFinished(server.close);
      return server;
    },
  ],
])(
  "on %s server, old and new clients are told wrong-version, and each kind plays on",
  async (_name, start) => {
    const { url } = await start();
    for (const [hosts, other] of [
      [released, current],
      [current, released],
    ] as const) {
      const { code } = (await (await connect(hosts, url, "Host")).host({ name: "Cup" })).lobby;
      const stranger = await connect(other, url, "Stranger");
      await expect(stranger.joinByCode(code)).rejects.toMatchObject({ reason: "wrong-version" });
      expect((await (await connect(hosts, url, "Guest")).joinByCode(code)).players).toHaveLength(2);
    }
  },
);

test("a server of the first release is not sent a query that it would misread", async () => {
  const server = await releasedServer.startLobbyServer();
  onTestFinished(server.close);
  const directory = await connect(current, server.url, "A");
  await expect(directory.list({ sort: "name" })).rejects.toThrow("needs a newer lobby server");
  await directory.host({ name: "Cup" });
  expect((await directory.list({ search: "cup" })).lobbies).toMatchObject([{ name: "Cup", hostName: "" }]);
});
