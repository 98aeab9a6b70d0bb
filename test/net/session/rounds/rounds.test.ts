import { makeRounds, type RoundsOptions } from "solid-paddock/net";
import { describe, expect, test, vi } from "vitest";
import { createWorld, names, pass, settle } from "../world.ts";

async function lobbyOf(size: number, options: RoundsOptions = {}) {
  const world = createWorld();
  const { sessions, machines } = await world.lobby(size);
  return { world, sessions, machines, all: sessions.map((session) => makeRounds(session, options)) };
}

const loadingNames = (rounds) => rounds.loading.map(({ name }) => name);
const tallies = (rounds) => rounds.vote.choices.map(({ count }) => count);
const trackVote = { topic: "track", choices: ["dunes", "frost"] };

describe("the load barrier", () => {
  test("shows everyone who is loading, and then gives all one start moment", async () => {
    const { sessions, all } = await lobbyOf(3);
    await settle(sessions[1].addPlayer({ name: "B2" }));
    all[0].start();
    await pass(100);
    all[0].setLoaded();
    all[2].setLoaded();
    await pass(1000);
    expect(all.map(loadingNames)).toEqual(Array(3).fill(["B", "B2"]));
    expect(all[2].startsAt).toBeUndefined();
    all[1].setLoaded();
    await pass(100);
    expect(new Set(all.map(({ startsAt }) => startsAt)).size).toBe(1);
    for (const session of sessions) expect(all[0].startsAt - session.now()).toBeCloseTo(2950, -2);
  });

  test("waits for a straggler up to the limit, through a change of host", async () => {
    const { sessions, all } = await lobbyOf(3, { loadLimit: 4000, countdown: 0 });
    all[0].start();
    await pass(100);
    const { loadDeadline } = all[2];
    all[1].setLoaded();
    await settle(sessions[0].leave());
    await pass(loadDeadline - sessions[2].now() - 200);
    expect(all[2].startsAt).toBeUndefined();
    await pass(400);
    expect(all[2].startsAt - loadDeadline).toBeLessThan(20);
    expect([loadingNames(all[1]), all[1].loadDeadline]).toEqual([["C"], undefined]);
  });

  test("waits neither for one who has left nor for a latecomer, and anew in each round", async () => {
    const { world, sessions, all } = await lobbyOf(2);
    all[0].start({ keepOpen: true });
    all[0].setLoaded();
    await settle((await world.machine("Late")).joinByCode(sessions[0].lobby.code));
    await settle(sessions[1].leave());
    await pass(100);
    expect(all[0].startsAt).toBeDefined();
    all[0].finish();
    all[0].start();
    expect([all[0].startsAt, loadingNames(all[0])]).toEqual([undefined, ["A", "Late"]]);
  });
});

describe("a vote", () => {
  test("has live tallies, lets a player change their mind, and ends once all have voted", async () => {
    const { sessions, all } = await lobbyOf(2);
    const second = await settle(sessions[1].addPlayer({ name: "B2" }));
    const ended = vi.fn();
    all[1].watchVoteEnd(ended);
    all[0].startVote(trackVote);
    await pass(100);
    all[1].castVote("dunes");
    all[1].castVote("frost", { as: second.id });
    await pass(100);
    expect(all.map(tallies)).toEqual(Array(2).fill([1, 1]));
    all[1].castVote("frost");
    await pass(100);
    all[0].castVote("dunes");
    await pass(100);
    all[0].castVote("frost");
    await pass(200);
    expect(ended.mock.calls).toMatchObject([[{ winner: "frost" }]]);
    expect(tallies(all[1])).toEqual([1, 2]);
  });

  test("survives the death of the host, with its deadline and a ballot cast meanwhile", async () => {
    const { sessions, machines, all } = await lobbyOf(4);
    all[0].startVote({ ...trackVote, duration: 12_000 });
    await pass(100);
    const { deadline } = all[3].vote;
    all[1].castVote("frost");
    await pass(100);
    machines[0].isCut = true;
    all[2].castVote("frost");
    await pass(11_000);
    expect(sessions[3].host.name).not.toBe("A");
    expect([tallies(all[3]), all[3].vote.winner]).toEqual([[0, 2], undefined]);
    await pass(1000);
    expect(all[3].vote).toMatchObject({ winner: "frost", deadline });
  });

  test.each([
    [{ choices: [] }, "1 to 64 choices"],
    [{ choices: ["a", "a"] }, '"a" twice'],
    [{ choices: [1] }, "A vote's choice"],
    [{ duration: -1 }, "A vote's duration"],
    [{ ties: "host" }, '"first" or "random"'],
  ])("with %j is refused at once", async (fault, words) => {
    const [host] = (await lobbyOf(1)).all;
    expect(() => host.startVote({ ...trackVote, ...fault })).toThrow(words);
    expect(host.vote).toBeUndefined();
  });
});

describe("a kick vote", () => {
  test("that a guest calls removes the player once most agree", async () => {
    const { sessions, all } = await lobbyOf(4, { kickVotes: true });
    expect(() => all[1].startKickVote(sessions[0].me.id)).toThrow("the host cannot be voted out");
    all[1].startKickVote(sessions[3].me.id);
    await pass(200);
    expect(tallies(all[2])).toEqual([0, 1]);
    all[2].castVote("yes");
    await pass(200);
    expect([names(sessions[1]), sessions[3].ended?.reason]).toEqual([["A", "B", "C"], "kicked"]);
  });

  test("that fails cannot be called again at once", async () => {
    const { sessions, all } = await lobbyOf(3, { kickVotes: true });
    const { id } = sessions[2].me;
    all[1].startKickVote(id);
    await pass(200);
    all[0].castVote("no");
    await pass(200);
    sessions[1].emit("paddock:kick-vote", id);
    await pass(200);
    expect([all[1].vote.winner, all[1].canStartKickVote(id)]).toEqual(["no", false]);
    await pass(30_000);
    expect(all[1].canStartKickVote(id)).toBe(true);
  });

  test("is carried out even if its target has become the host", async () => {
    const { sessions, all } = await lobbyOf(4, { kickVotes: true });
    all[1].startKickVote(sessions[3].me.id);
    await pass(200);
    await settle(sessions[0].transferHost(sessions[3].me.id));
    all[2].castVote("yes");
    await pass(3000);
    expect([names(sessions[1]), sessions[3].ended?.reason]).toEqual([["A", "B", "C"], "kicked"]);
  });

  test("is ignored by a host whose game has not allowed it", async () => {
    const { sessions, all } = await lobbyOf(3);
    sessions[1].emit("paddock:kick-vote", sessions[2].me.id);
    await pass(200);
    expect([all[0].vote, all[1].canStartKickVote(sessions[2].me.id)]).toEqual([undefined, false]);
  });
});
