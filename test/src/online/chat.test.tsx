import { afterEach, describe, expect, test, vi } from "vitest";
import type { ChatCommand, Room } from "../../../src/online/index.ts";
import { newGame } from "./tab-players.ts";

afterEach(() => vi.restoreAllMocks());

const heard = (room: Room) =>
  room.chat
    .lines()
    .flatMap((line) =>
      "player" in line && "text" in line ? `${line.player.name} ${line.kind} ${line.text}` : [],
    );

const completions = (room: Room, line: string) => room.chat.complete(line).map(({ text }) => text);

test("everyone hears a line once, under its sender's name", async () => {
  const rooms = await newGame().roomOf("Ace", "Bolt", "Comet");
  expect(rooms[1].chat.send("  hello   there ")).toBeUndefined();
  for (const room of rooms) await expect.poll(() => heard(room)).toEqual(["Bolt said hello there"]);
});

test("two slashes say a line that starts with one, and a blank line says nothing", async () => {
  const [ace] = await newGame().roomOf("Ace");
  ace.chat.send("   ");
  ace.chat.send("//help is a command");
  await expect.poll(() => heard(ace)).toEqual(["Ace said /help is a command"]);
});

test("/msg reaches one player only, even one of two with the same name", async () => {
  const [ace, bolt, twin] = await newGame().roomOf("Ace", "Bolt", "bolt");
  expect(completions(ace, "/msg ")).toEqual(["Bolt", '"bolt (2)"']);
  ace.chat.send('/MSG "bolt (2)" psst');
  ace.chat.send("all");
  await expect.poll(() => heard(twin)).toEqual(["Ace whispered psst", "Ace said all"]);
  await expect.poll(() => heard(bolt)).toEqual(["Ace said all"]);
  expect(ace.chat.lines()).toContainEqual(
    expect.objectContaining({ to: { id: twin.me().id, name: "bolt (2)" } }),
  );
});

test("/kick removes a player with the reason, and only the host may use it", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  expect(bolt.chat.send("/kick Ace")).toEqual({ kind: "host-only", name: "/kick" });
  expect(ace.chat.send("/kick Ace")).toEqual({ kind: "yourself" });
  ace.chat.send("/kick bolt wrong way");
  await expect.poll(() => bolt.ended()).toMatchObject({ reason: "kicked", detail: "wrong way" });
  expect(ace.chat.lines().at(-1)).toMatchObject({ kind: "kicked", player: { name: "Bolt" } });
  expect(bolt.chat.send("hello?")).toEqual({ kind: "closed" });
});

test("/mute hides a player's lines until /unmute", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  ace.chat.send("/mute Bolt");
  bolt.chat.send("unheard");
  bolt.setReady(true);
  await expect.poll(() => ace.allReady()).toBe(true);
  ace.chat.send("/unmute Bolt");
  bolt.chat.send("heard");
  await expect.poll(() => heard(ace)).toEqual(["Bolt said heard"]);
});

test("a wrong command gives its column and what was expected, and is not sent", async () => {
  const [ace] = await newGame().roomOf("Ace", "Bolt");
  expect(ace.chat.send("/msg   Zed hi")).toMatchObject({
    mismatch: { column: 8, expected: [{ kind: "label", text: "player" }] },
    usage: "/msg <player> <text>",
  });
  expect(ace.chat.send("/msg Bolt")).toMatchObject({
    mismatch: { column: 10, expected: [{ text: "text" }] },
  });
  expect(ace.chat.send("/kicker")).toEqual({ kind: "unknown-command", name: "/kicker" });
  ace.chat.send("done");
  await expect.poll(() => heard(ace)).toEqual(["Ace said done"]);
});

describe("a game's own commands", () => {
  const laps: ChatCommand = {
    grammar: "<laps> ::= <name> <#count> ['reverse']\n<name> ::= '/laps' | '/l'",
    usage: "/laps <count> [reverse]",
    hostOnly: true,
    run(args, room) {
      if (args.number("count") > 9) throw new Error("At most 9");
      room.session.setState({ laps: args.number("count"), reverse: args.has("reverse") });
      return "Done";
    },
  };

  test("run, reply, complete and show in /help for those who may use them", async () => {
    const [ace, bolt] = await newGame({ commands: [laps] }).roomOf("Ace", "Bolt");
    ace.chat.send("/l 5 reverse");
    await expect.poll(() => ({ ...bolt.state })).toEqual({ laps: 5, reverse: true });
    expect(ace.chat.lines().at(-1)).toEqual({ kind: "notice", text: "Done" });
    expect(ace.chat.send("/laps 12")).toEqual({ kind: "failed", message: "At most 9" });
    expect(completions(ace, "/laps 2 r")).toEqual(["reverse"]);
    expect(completions(bolt, "/")).toEqual(["/help", "/msg", "/mute", "/unmute"]);
    ace.chat.send("/help");
    expect(ace.chat.lines().at(-1)).toMatchObject({
      commands: expect.arrayContaining([
        expect.objectContaining({ usage: "/kick <player> [<text>]" }),
        expect.objectContaining({ usage: "/laps <count> [reverse]" }),
      ]),
    });
  });

  test("replace a built-in one of the same name", async () => {
    const [ace] = await newGame({ commands: [{ grammar: "<h> ::= '/help'", run: () => "Drive!" }] }).roomOf(
      "Ace",
    );
    ace.chat.send("/help");
    expect(ace.chat.lines()).toEqual([{ kind: "notice", text: "Drive!" }]);
    expect(completions(ace, "/h")).toEqual(["/help"]);
  });

  test.each([
    ["<sum> ::= '/sum' <list>\n<list> ::= <list> <#n> | <#n>", "chat command /sum:2:1: left recursion"],
    ["<sum> ::= 'sum' <#n>", "must start with a terminal such as '/laps'"],
  ])("are refused at start-up when faulty (%#)", (grammar, message) => {
    expect(() => newGame({ commands: [{ grammar, run() {} }] }).player()).toThrow(message);
  });
});

describe("limits", () => {
  test("a line that is too long, or too soon after many, is refused before it is sent", async () => {
    const [ace] = await newGame().roomOf("Ace");
    vi.spyOn(performance, "now").mockReturnValue(performance.now());
    expect(ace.chat.send("x".repeat(301))).toEqual({ kind: "too-long", limit: 300 });
    const problems = Array.from({ length: 11 }, () => ace.chat.send("x".repeat(300)));
    expect(problems).toEqual([...Array(10).fill(undefined), { kind: "too-fast" }]);
  });

  test("payloads that are not short text are dropped, and the rest is tidied", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    const odd = [
      null,
      7,
      "bare",
      [],
      { text: { length: 1 } },
      { text: ["a"] },
      { text: "x".repeat(301) },
      { text: "\n" },
    ];
    for (const payload of odd) bolt.session.emit("paddock:chat", payload);
    bolt.session.emit("paddock:chat", {
      text: `a\nAce: \u202eb${"\u0301".repeat(50)}`,
      kind: "notice",
      player: { name: "Ace" },
    });
    await expect.poll(() => heard(ace)).toEqual([`Bolt said a Ace: b${"\u0301".repeat(4)}`]);
  });

  test("one player's flood does not push the others' lines out", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    ace.chat.send("keep me");
    for (let count = 0; count < 1000; count++) bolt.session.emit("paddock:chat", { text: "spam" });
    bolt.setReady(true);
    await expect.poll(() => ace.allReady()).toBe(true);
    expect(heard(ace)).toContain("Ace said keep me");
    expect(heard(ace)).toContain("Bolt said spam");
  });

  test("the log keeps the latest 200 lines", async () => {
    const [ace] = await newGame().roomOf("Ace");
    for (let count = 1; count <= 250; count++) ace.chat.notice(String(count));
    expect(ace.chat.lines()).toHaveLength(200);
    expect(ace.chat.lines()[0]).toEqual({ kind: "notice", text: "51" });
  });
});
