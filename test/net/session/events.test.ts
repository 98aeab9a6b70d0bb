import { deflate, encodeValue } from "solid-paddock/net";
import { expect, onTestFinished, test, vi } from "vitest";
import { eventFrame, forge } from "./forge.ts";
import type { Frame } from "../../../net/session/core/wire/frames.ts";
import { ReplicatedState } from "../../../net/state/index.ts";
import { upTo } from "../../support/up-to.ts";
import { createWorld, heard, names, noticed, pass, settle } from "./world.ts";

test("an event goes to all, to one, to several or to all but some", async () => {
  const { sessions } = await createWorld().lobby(4);
  const [a, b, c, d] = sessions;
  const inboxes = sessions.map((session) => heard(session));
  b.emit("chat", "all");
  b.emit("chat", "one", { to: c.me.id });
  b.emit("chat", "several", { to: [a.me.id, d.me.id] });
  b.emit("chat", "but", { except: [b.me.id, a.me.id] });
  await pass(200);
  expect(inboxes).toEqual([["all", "several"], ["all"], ["all", "one", "but"], ["all", "several", "but"]]);
});

test("a listener learns the sender, and bytes keep their channel", async () => {
  const [a, b, c] = (await createWorld().lobby(3)).sessions;
  const got: unknown[] = [];
  c.on("lap", (lap, from) => got.push([lap, from.name]));
  c.watch("bytes", (bytes, from, channel) =>
    got.push([[...new Uint8Array(bytes.buffer)], from.name, channel]),
  );
  a.emit("lap", { number: 2, at: new Date(5) });
  await pass(100);
  b.sendBytes(Uint8Array.of(0xc1, 2), { channel: 3, delivery: "unsequenced" });
  await pass(100);
  expect(got).toEqual([
    [{ number: 2, at: new Date(5) }, "A"],
    [[0xc1, 2], "B", 3],
  ]);
});

test("under loss reliable events all arrive in order, and unreliable ones never go backwards", async () => {
  const {
    sessions: [, b, c],
    machines,
  } = await createWorld().lobby(3);
  for (const machine of machines) machine.loss = 0.1;
  const [reliable, unreliable] = [heard(c, "score"), heard(c, "position") as number[]];
  for (const index of upTo(200)) {
    b.emit("score", index, { channel: 1 });
    b.emit("position", index, { channel: 2, delivery: "unreliable" });
    await pass(16);
  }
  await pass(3000);
  expect(reliable).toEqual(upTo(200));
  expect(unreliable.length).toBeGreaterThan(30);
  expect(unreliable.length).toBeLessThan(200);
  expect(unreliable).toEqual([...new Set(unreliable)].sort((x, y) => x - y));
});

test("what the host sends on hearing of a join reaches the listeners that the guest adds at once", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1)).sessions;
  a.watch("joined", ({ id }) => [0, 1].forEach((channel) => a.emit("chat", channel, { to: id, channel })));
  const machine = await world.machine("B");
  const inbox = await settle(machine.join(a.lobby.id).then((session) => heard(session)));
  await pass(100);
  expect(inbox.toSorted()).toEqual([0, 1]);
});

test("what a player sends just before leaving arrives, on any channel", async () => {
  const {
    sessions: [, b, c],
    machines,
  } = await createWorld().lobby(3);
  machines[1].loss = 0.2;
  const inbox = heard(c);
  b.emit("chat", "x".repeat(50_000), { channel: 2 });
  await settle(b.leave());
  await pass(500);
  expect(inbox).toEqual(["x".repeat(50_000)]);
  expect(names(c)).toEqual(["A", "C"]);
});

test("an event on which a guest has written another's id reaches no one", async () => {
  const [a, b, c] = (await createWorld().lobby(3)).sessions;
  const senders: string[] = [];
  for (const session of [a, c]) session.on("chat", (_text, from) => senders.push(from.name));
  for (const { id } of [a.me, c.me]) forge(b, a, eventFrame(id, "It is me"));
  b.emit("chat", "");
  await pass(100);
  expect(senders).toEqual(["B", "B"]);
});

test("a guest can forge neither a notice nor a change of state", async () => {
  const [a, b, c] = (await createWorld().lobby(3, { state: { laps: 3 } })).sessions;
  const notices = noticed(c);
  forge(b, a, { type: "state", bytes: new ReplicatedState({ laps: 99 }).since(undefined) });
  forge(b, a, { type: "patch", changes: [[["settings", "name"], "Mine"]] });
  b.emit("left", a.me);
  await pass(100);
  expect([a.state, c.state, c.lobby.name, notices]).toEqual([{ laps: 3 }, { laps: 3 }, "Cup", []]);
});

const deep = upTo(60).reduce<object>((inner) => ({ inner }), {});

const withData = (data: object): Frame => ({
  type: "members",
  revision: 1,
  members: [{ slot: 0, name: "B", data, isSeated: true }],
});

test.each<[string, Frame | Uint8Array]>([
  ["no frame", encodeValue(null)],
  ["an event that is cut short", Uint8Array.of(17, 2)],
  ["an event for a channel that the lobby lacks", eventFrame(2, 1, { channel: 9 })],
  ["an event whose name is too long", eventFrame(2, 1, { name: "x".repeat(65) })],
  ["player data that is too large", withData({ text: "x".repeat(5000) })],
  ["player data too deep to pass on", withData(deep)],
])("a guest who sends %s is dropped, and the others play on", async (_what, frame) => {
  const [a, b, c] = (await createWorld().lobby(3)).sessions;
  const inbox = heard(c);
  forge(b, a, frame);
  await pass(5000);
  a.emit("chat", "still here");
  await pass(100);
  expect([names(c), inbox, b.ended?.reason]).toEqual([["A", "C"], ["still here"], "connection-lost"]);
});

test("a listener that throws stops neither the next listener nor the connection", async () => {
  const [a, b] = (await createWorld().lobby(2)).sessions;
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => report.mockRestore());
  a.on("chat", () => {
    throw new Error("a bug in the game");
  });
  const inbox = heard(a);
  b.emit("chat", 1);
  b.emit("chat", 2);
  await pass(100);
  expect(inbox).toEqual([1, 2]);
  expect(report).toHaveBeenCalledTimes(2);
});

test("compression shrinks the traffic between players who have it, and those without still understand", async () => {
  const world = createWorld();
  const machines = [
    await world.machine("A", { compression: deflate }),
    await world.machine("B", { compression: deflate }),
    await world.machine("C"),
  ];
  const a = await settle(machines[0]!.host({ name: "Cup" }));
  const inbox = heard(a);
  const text = "lap ".repeat(10_000);
  const sent: number[] = [];
  for (const machine of machines.slice(1)) {
    const session = await settle(machine.join(a.lobby.id));
    const own = heard(session, "echo");
    let bytes = 0;
    machine.filter = (message) => ((bytes += message instanceof Uint8Array ? message.length : 0), true);
    session.emit("chat", text);
    a.emit("echo", text);
    await pass(1000);
    sent.push(bytes);
    expect(own).toEqual([text]);
  }
  expect(inbox).toEqual([text, text]);
  expect(sent[0]).toBeLessThan(sent[1]! / 5);
});

test("data that inflates past the limit is refused", () => {
  const packed = deflate.compress(new Uint8Array(100_001));
  expect(deflate.decompress(packed, 100_001)).toHaveLength(100_001);
  expect(() => deflate.decompress(packed, 100_000)).toThrow("over 100000 bytes");
});

test("a message that cannot be sent throws at once, naming the cause", async () => {
  const [a, b] = (await createWorld().lobby(2, { channels: 2 })).sessions;
  expect(() => b.emit("chat", "", { channel: 2 })).toThrow(
    "channel must be a whole number from 0 to 1, not 2",
  );
  expect(() => b.emit("chat", "", { to: a.me as never })).toThrow("A player id must be");
  expect(() => b.emit("chat", "", { delivery: "fast" as never })).toThrow('no delivery "fast"');
  expect(() => b.emit("chat", new Map())).toThrow("a Map is not");
  expect(() => b.sendBytes(new Uint8Array((4 << 20) + 1))).toThrow("the limit is 4194304");
  expect(() => b.sendBytes(new Float32Array(2) as never)).toThrow("takes a Uint8Array");
});
