import { expect, test } from "vitest";
import { inspect } from "../../../net/session/inspect.ts";
import { addressOf, eventFrame, forge } from "./forge.ts";
import { createWorld, heard, hosts, pass, settle, timeUntil } from "./world.ts";
import type { Session } from "solid-paddock/net";

const links = { delay: 25 };
const linkedTo = (session: Session) =>
  inspect(session)
    .links()
    .flatMap(({ players }) => players)
    .sort((a, b) => a - b);

test("an unreliable event takes one hop between guests, also while the host is frozen", async () => {
  const {
    sessions: [a, b, c],
    machines,
  } = await createWorld(1, { links }).lobby(3);
  const inboxes = [heard(a), heard(c)];
  b.emit("chat", 1, { delivery: "unreliable" });
  expect(await timeUntil(() => inboxes[1].length === 1)).toBe(25);
  await pass(100);
  machines[0].isCut = true;
  await pass(1500);
  b.emit("chat", 2, { delivery: "unsequenced" });
  await pass(100);
  expect(inboxes).toEqual([[1], [1, 2]]);
});

test("guests who cannot link play through the host, and the others get each event once", async () => {
  const world = createWorld(1, { links });
  world.network.cut("B", "C");
  const { sessions } = await world.lobby(4);
  const inboxes = sessions.map((session) => heard(session));
  sessions[1].emit("chat", "all", { delivery: "unsequenced" });
  await pass(100);
  sessions[1].emit("chat", "C", { delivery: "unreliable", to: 3 });
  await pass(15_000);
  expect(inboxes).toEqual([["all"], ["all"], ["all", "C"], ["all"]]);
  expect([linkedTo(sessions[1]), sessions[1].status]).toEqual([[1, 4], "connected"]);
});

test("in a lobby of more than 8 machines, a guest links to the host and the next three heirs", async () => {
  const { sessions } = await createWorld(1, { links }).lobby(10, { maxPlayers: 10 });
  expect([linkedTo(sessions[9]), linkedTo(sessions[1])]).toEqual([
    [1, 2, 3, 4],
    [1, 3, 4, 5, 6, 7, 8, 9, 10],
  ]);
  inspect(sessions[0]).kill();
  expect(await timeUntil(() => hosts(sessions.slice(1)).every((name) => name === "B"))).toBeLessThan(3000);
});

test("with mesh: false no guest sends to another that does not host", async () => {
  const pairs = new Set<string>();
  const filter = (from: string, to: string) => !!pairs.add([from, to].sort().join(""));
  const {
    sessions: [a, ...rest],
  } = await createWorld(1, { links: { ...links, filter } }).lobby(4, { mesh: false });
  const inbox = heard(rest[2]);
  rest[1].emit("chat", 1, { delivery: "unreliable" });
  await pass(500);
  expect([...pairs].sort()).toEqual(["AB", "AC", "AD"]);
  inspect(a).kill();
  await pass(5000);
  expect([hosts(rest), inbox, pairs.has("CD")]).toEqual([["B", "B", "B"], [1], false]);
});

test("no guest can send as another, or as the host, over the mesh", async () => {
  const {
    sessions: [a, b, c, d],
  } = await createWorld(1, { links }).lobby(4);
  const inbox = heard(c);
  for (const { id } of [a.me, d.me]) {
    forge(b, c, eventFrame(id, "forged", { delivery: "unreliable" }));
    forge(b, c, eventFrame(id, "forged"));
  }
  forge(b, c, { type: "end", reason: "kicked", detail: "" });
  forge(b, c, { type: "handover", heir: addressOf(b), epoch: 9, goodbye: null, privateStates: null });
  forge(b, c, eventFrame(b.me.id, "its own", { delivery: "unreliable" }));
  await pass(1000);
  expect([inbox, c.status, c.host.name]).toEqual([["its own"], "connected", "A"]);
});

test("a guest that claims to host deposes no one", async () => {
  const { sessions } = await createWorld(1, { links }).lobby(3);
  const [a, b, c] = sessions;
  const claim = { isServing: true, size: 64, isUnanimous: true, isConfirmed: true, isListed: true };
  const status = {
    standing: "hosting",
    host: addressOf(b),
    epoch: 9,
    version: 9,
    wantsReply: true,
    relation: "member",
    heir: null,
    claim,
  } as const;
  for (let round = 0; round < 12; round++) {
    for (const other of [a, c]) forge(b, other, { type: "status", status });
    await pass(250);
  }
  expect(hosts(sessions)).toEqual(["A", "A", "A"]);
});

test("a player who was kicked, or has left, is cut off from all", async () => {
  const {
    sessions: [a, b, c, d],
  } = await createWorld(1, { links }).lobby(4);
  const inbox = heard(c);
  a.kick(b.me.id);
  await pass(20);
  b.emit("chat", "on its way when the news came", { delivery: "unreliable" });
  await settle(d.leave());
  await pass(500);
  expect([inbox, linkedTo(c), linkedTo(b), linkedTo(d)]).toEqual([[], [1], [], []]);
});

test("an event with two small numbers takes under 30 bytes on the wire", async () => {
  const sizes: number[] = [];
  const filter = (from: string, _to: string, { length }: Uint8Array) => (
    from === "B" && sizes.push(length),
    true
  );
  const {
    sessions: [a, b],
  } = await createWorld(1, { links: { ...links, filter } }).lobby(2);
  const inbox = heard(a, "position");
  for (const delivery of ["reliable", "unreliable", "unsequenced"] as const) {
    const send = async () => {
      sizes.length = 0;
      b.emit("position", { x: 12, y: 34 }, { delivery });
      await pass(0);
      const [size] = sizes;
      await pass(100);
      return size;
    };
    await send();
    expect(Math.min(await send(), await send())).toBeLessThan(30);
  }
  expect(inbox).toHaveLength(9);
});
