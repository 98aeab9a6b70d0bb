import {
  inviteLink,
  type Directory,
  type GameOptions,
  type LobbyPage,
  type LobbyQuery,
  type Session,
} from "solid-paddock/net";
import { describe, expect, onTestFinished, test } from "vitest";
import { inspect } from "../../../net/session/inspect.ts";
import { upTo } from "../../support/up-to.ts";

export interface DirectoryUnderTest {
  /** Runs in each test, and may use `onTestFinished`. Each test has a game of its own, so servers can be shared. */
  start(): Promise<{ connect(options: GameOptions): Promise<Directory> }>;
  /** Whether a lobby hosted on this computer counts as nearby. */
  nearby: boolean;
  /** How many players press quick play at the same moment. */
  crowd?: number;
  skip?: boolean;
}

const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000, interval: 25 });
const namesOn = (page: LobbyPage | undefined) => page?.lobbies.map((lobby) => lobby.name);
const playersOf = (session: Session) => session.players.map((player) => player.name);
const refusal = (joining: Promise<unknown>) =>
  joining.then(
    () => "seated",
    (error) => error.reason ?? error,
  );

/** What every `Directory` must do, whatever carries it. */
export function describeDirectory(name: string, subject: DirectoryUnderTest): void {
  async function start() {
    const { connect } = await subject.start();
    const game = `karts-${crypto.randomUUID()}`;
    return async (playerName: string, options: Partial<GameOptions> = {}) => {
      const directory = await connect({ game, version: "1", playerName, ...options });
      onTestFinished(() => directory.close());
      return directory;
    };
  }
  const listed = async (directory: Directory, query: LobbyQuery = {}) =>
    namesOn(await directory.list({ sort: "name", ...query }));

  describe.skipIf(subject.skip)(`the directory of ${name}`, () => {
    test("lists the public lobbies of one game and version, filtered, sorted and paged", async () => {
      const machine = await start();
      const [ann, zed, viewer] = await Promise.all([machine("Ann"), machine("Zed"), machine("Viewer")]);
      const [farm] = await Promise.all([
        zed.host({ name: "Cup 10", data: { track: "farm", laps: 3 } }),
        ann.host({ name: "cup 9", password: "pit", maxPlayers: 4, data: { track: "city", laps: 7 } }),
        ann.host({ name: "Solo", maxPlayers: 1, data: { track: "moon", laps: 5 } }),
        ann.host({ name: "Racing", open: false }),
        ann.host({ name: "Hidden cup", private: true }),
        machine("Next", { version: "2" }).then((next) => next.host({ name: "Next cup" })),
      ]);
      await eventually(() => listed(viewer)).toEqual(["cup 9", "Cup 10", "Racing", "Solo"]);
      expect((await viewer.list({ search: "10" })).lobbies).toMatchObject([
        { id: farm.lobby.id, hostName: "Zed", players: 1, maxPlayers: 8, open: true, locked: false },
      ]);
      const cases: [LobbyQuery, string[]][] = [
        [{ search: "cUp" }, ["cup 9", "Cup 10"]],
        [{ joinable: true }, ["cup 9", "Cup 10"]],
        [{ locked: true }, ["cup 9"]],
        [{ data: { track: "farm" } }, ["Cup 10"]],
        [{ data: { track: ["moon", "farm"] } }, ["Cup 10", "Solo"]],
        [{ data: { laps: { min: 5 } } }, ["cup 9", "Solo"]],
        [{ data: { laps: { min: 3, max: 5 }, track: ["city", "moon"] } }, ["Solo"]],
        [{ maxPlayers: [1, 4] }, ["cup 9", "Solo"]],
        [{ freeSeats: { min: 4 } }, ["Cup 10", "Racing"]],
        [{ sort: { by: "data.laps", descending: true } }, ["cup 9", "Solo", "Cup 10", "Racing"]],
        [{ sort: ["hostName", "maxPlayers"] }, ["Solo", "cup 9", "Racing", "Cup 10"]],
        [{ offset: 1, limit: 2 }, ["Cup 10", "Racing"]],
        [{ nearby: true, search: "solo" }, subject.nearby ? ["Solo"] : []],
      ];
      for (const [query, names] of cases)
        expect([query, await listed(viewer, query)]).toEqual([query, names]);
      expect((await viewer.list({ limit: 1 })).total).toBe(4);
      await expect(viewer.list({ data: { laps: { min: 5, max: 3 } } })).rejects.toThrow(RangeError);
    });

    test("keeps a live list up to date through joins, changes and closing", async () => {
      const machine = await start();
      const [a, b] = await Promise.all([machine("A"), machine("B")]);
      let page: LobbyPage | undefined;
      b.watchList({}, (next) => (page = next));
      await eventually(() => page).toEqual({ lobbies: [], total: 0 });
      const host = await a.host({ name: "Cup" });
      await eventually(() => namesOn(page)).toEqual(["Cup"]);
      await b.join(page!.lobbies[0]!.id);
      host.update({ name: "Final", data: { laps: 5 } });
      await eventually(() => page!.lobbies).toMatchObject([{ name: "Final", players: 2, data: { laps: 5 } }]);
      await host.close();
      await eventually(() => page!.total).toBe(0);
    });

    test("finds a private lobby by its code in any spelling or by its link, and not by its id", async () => {
      const machine = await start();
      const [a, b, c] = await Promise.all([machine("A"), machine("B"), machine("C")]);
      const host = await a.host({ name: "Cup", private: true, state: { laps: 3 } });
      const { id, code } = host.lobby;
      const guest = await b.joinByCode(` ${code.slice(0, 3)}-${code.slice(3)}`.toLowerCase());
      expect(await refusal(c.join(id))).toBe("unknown-lobby");
      await c.joinByCode(inviteLink(code, "https://game.example/"));
      const heard: unknown[] = [];
      host.on("chat", (text, from) => heard.push([from.name, text]));
      guest.emit("chat", "hello");
      await eventually(() => heard).toEqual([["B", "hello"]]);
      expect([playersOf(host), guest.state]).toEqual([["A", "B", "C"], { laps: 3 }]);
    });

    test("says why a player is refused", async () => {
      const machine = await start();
      const [a, b, next] = await Promise.all([machine("A"), machine("B"), machine("N", { version: "2" })]);
      const codeOf = async (options: object) => (await a.host({ name: "Cup", ...options })).lobby.code;
      const [locked, full, closed, guarded] = await Promise.all([
        codeOf({ password: "pit" }),
        codeOf({ maxPlayers: 1 }),
        codeOf({ open: false }),
        codeOf({ authentication: ({ credentials }: { credentials: unknown }) => credentials === "ticket" }),
      ]);
      expect(
        await Promise.all([
          refusal(b.joinByCode("2".repeat(locked.length))),
          refusal(b.joinByCode(locked, { password: "pat" })),
          refusal(b.joinByCode(full)),
          refusal(b.joinByCode(closed)),
          refusal(b.joinByCode(guarded, { credentials: "forged" })),
          refusal(next.joinByCode(locked, { password: "pit" })),
        ]),
      ).toEqual(["unknown-lobby", "wrong-password", "full", "closed", "rejected", "wrong-version"]);
      expect(
        await Promise.all([
          refusal(b.joinByCode(locked, { password: "pit" })),
          refusal(b.joinByCode(guarded, { credentials: "ticket" })),
        ]),
      ).toEqual(["seated", "seated"]);
    });

    test("keeps a lobby's listing, id and code through a change of host", async () => {
      const machine = await start();
      const [a, b, c] = await Promise.all([machine("A"), machine("B"), machine("C")]);
      const host = await a.host({ name: "Cup" });
      const { id, code } = host.lobby;
      const heir = await b.joinByCode(code);
      await host.leave();
      await eventually(async () => (await c.list()).lobbies).toMatchObject([
        { id, hostName: "B", players: 1 },
      ]);
      await c.joinByCode(code);
      await eventually(() => playersOf(heir)).toEqual(["B", "C"]);
    });

    test("in quick play, picks the fullest lobby that passes the filter, or hosts one that does", async () => {
      const machine = await start();
      const [a, b, c] = await Promise.all([machine("A"), machine("B"), machine("C")]);
      await a.host({ name: "Emptier" });
      await b.joinByCode((await a.host({ name: "Fuller" })).lobby.code);
      await eventually(() => listed(c, { players: 2 })).toEqual(["Fuller"]);
      expect((await c.quickPlay()).lobby.name).toBe("Fuller");
      const filter = { data: { mode: ["battle", "soccer"], laps: { min: 2, max: 4 } } };
      const own = await c.quickPlay({ filter });
      expect([own.isHost, own.lobby.data]).toEqual([true, { mode: "battle", laps: 2 }]);
      await eventually(() => listed(b, filter)).toEqual(["C"]);
      expect((await b.quickPlay({ filter })).lobby.id).toBe(own.lobby.id);
    });

    test("in quick play, finds room for a whole group", async () => {
      const machine = await start();
      const [a, b, group] = await Promise.all([machine("A"), machine("B"), machine("G")]);
      await b.joinByCode((await a.host({ name: "Fuller", maxPlayers: 4 })).lobby.code);
      await a.host({ name: "Roomy", maxPlayers: 4 });
      await eventually(() => listed(group, { freeSeats: [2, 3] })).toEqual(["Fuller", "Roomy"]);
      await eventually(() => listed(group, { players: 2 })).toEqual(["Fuller"]);
      const session = await group.quickPlay({ companions: [{ name: "H" }, { name: "I" }] });
      expect([session.lobby.name, playersOf(session)]).toEqual(["Roomy", ["A", "G", "H", "I"]]);
    });

    test("lets a spectator into a lobby that is full and running", async () => {
      const machine = await start();
      const [a, b, c] = await Promise.all([machine("A"), machine("B"), machine("C")]);
      const host = await a.host({ name: "Cup", maxPlayers: 1, open: false });
      await eventually(() => Promise.all([listed(b), listed(c)])).toEqual([["Cup"], ["Cup"]]);
      await b.join(host.lobby.id, { spectator: true });
      await c.quickPlay({ spectator: true });
      expect([playersOf(host), host.spectators.map(({ name }) => name)]).toEqual([["A"], ["B", "C"]]);
    });

    test.each(["guest", "host"])(
      "gives a %s who reloads the page in a running game the same seat",
      async (role) => {
        const machine = await start();
        const [a, b] = await Promise.all([
          machine("A", { device: "host" }),
          machine("B", { device: "guest" }),
        ]);
        const host = await a.host({ name: "Cup", maxPlayers: 2, password: "pit" });
        const guest = await b.joinByCode(host.lobby.code, { password: "pit" });
        host.update({ open: false });
        await eventually(() => guest.lobby.open).toBe(false);
        const before = role === "host" ? host : guest;
        const fresh = await machine(before.me.name, { device: role });
        inspect(before).unload();
        const after = await fresh.joinByCode(host.lobby.code, { resume: true });
        expect([after.me.id, playersOf(after)]).toEqual([before.me.id, ["A", "B"]]);
      },
    );

    const { crowd = 24 } = subject;
    test(`pairs off ${crowd} players who press quick play at the same moment`, async () => {
      const machine = await start();
      const machines = await Promise.all(upTo(crowd).map((index) => machine(`P${index}`)));
      const sessions = await Promise.all(machines.map((each) => each.quickPlay({ maxPlayers: 2 })));
      expect(new Set(sessions.map((session) => session.lobby.id)).size).toBe(crowd / 2);
      await eventually(() => sessions.map((session) => session.players.length)).toEqual(Array(crowd).fill(2));
    });

    test("leaves its sessions when it is closed", async () => {
      const directory = await (await start())("A");
      const statuses: string[] = [directory.status];
      directory.watchStatus((status) => statuses.push(status));
      const session = await directory.host({ name: "Cup" });
      await directory.close();
      expect([statuses, session.status]).toEqual([["online", "closed"], "closed"]);
      expect(await refusal(directory.host({ name: "Late" }))).toBe("unreachable");
    });
  });
}
