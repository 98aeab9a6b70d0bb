import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readRecord } from "../../../../net/session/rounds/record.ts";
import { rule } from "../../../../net/session/rounds/referee.ts";
import { countVote } from "../../../../net/session/rounds/voting.ts";

/** Players 1, 2, 3… each on a machine of their own, with these ballots. */
const voters = (...ballots: (string | null)[]) =>
  ballots.map((choice, index) => ({ id: index + 1, machine: index, data: { paddockBallot: [1, choice] } }));

const ruling = (vote, players, now = 0, random = () => 0) =>
  rule(readRecord({ vote: { id: 1, topic: "track", deadline: 100, ...vote } }), players, now, random);

describe("a vote", () => {
  const choices = ["dunes", "frost", "neon"];
  const winner = (...args: Parameters<typeof ruling>) => ruling(...args).record.vote!.result?.winner;

  test.each([
    [["neon", "frost", "neon"], 0, "neon"],
    [["neon", "neon", null], 99, undefined],
    [["neon", null, null], 100, "neon"],
    [["neon", "frost"], 0, "frost"],
    [[null, "no such track"], 100, "dunes"],
  ])("with the ballots %j at %i ms is won by %s", (ballots, now, expected) => {
    expect(winner({ choices }, voters(...ballots), now)).toBe(expected);
  });

  test("draws its lot among the tied choices only", () => {
    const drawn = [0, 0.49, 0.5, 0.99].map((lot) =>
      winner({ choices, ties: "random" }, voters("neon", "frost"), 0, () => lot),
    );
    expect(drawn).toEqual(["frost", "frost", "neon", "neon"]);
  });

  test("does not count the ballots of an earlier vote", () => {
    expect(ruling({ id: 2, choices }, voters("neon"))).toMatchObject({ deadline: 100 });
  });
});

describe("a vote to kick player 1", () => {
  const kick = { choices: ["no", "yes"], target: 1 };

  test.each([
    [["no", "yes", "yes", null], 0, "yes"],
    [["no", "yes", "no", null], 0, undefined],
    [["no", "yes", "no", null], 100, "no"],
    [["no", "yes", "yes", "no", "no"], 0, "no"],
    [["yes", "yes"], 100, "no"],
  ])("with the ballots %j at %i ms ends with %s", (ballots, now, expected) => {
    const { record, votedOut } = ruling(kick, voters(...ballots), now);
    expect([record.vote!.result?.winner, votedOut?.id]).toEqual([
      expected,
      expected === "yes" ? 1 : undefined,
    ]);
  });

  test("gives no say to those on the same machine", () => {
    const players = voters("no", "no", "no", "yes", "yes").map((each) =>
      each.id <= 3 ? { ...each, machine: 0 } : each,
    );
    expect(ruling(kick, players).votedOut?.id).toBe(1);
  });
});

test("no record from a host, and no mark from a guest, makes a ruling throw or never settle", () => {
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.nat(3),
    fc.constant(["yes", "no"]),
    fc.constant([1, "yes"]),
  );
  const fields = (...names: string[]) => fc.record(Object.fromEntries(names.map((name) => [name, junk])));
  const vote = fields("ties", "target", "result", "choices").map((own) => ({
    id: 1,
    topic: "",
    deadline: 5,
    ...own,
  }));
  const record = fc
    .tuple(fields("round", "starters", "startsAt", "loadDeadline"), fc.oneof(vote, junk))
    .map(([own, vote]) => readRecord({ playing: true, ...own, vote }));
  fc.assert(
    fc.property(record, fc.array(fields("paddockBallot", "paddockLoaded")), (before, marks) => {
      const players = marks.map((data, id) => ({ id, machine: id, data }));
      const after = readRecord(rule(before, players, 10, () => 0.5).record);
      if (after.vote) countVote(after.vote, players);
      const again = rule(after, players, 10, () => 0.5);
      expect(again.record).toBe(after);
      expect(again.deadline).toBeGreaterThan(10);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 300 },
  );
});
