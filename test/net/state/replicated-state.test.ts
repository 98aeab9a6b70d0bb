import { describe, expect, test } from "vitest";
import { ReplicatedState } from "../../../net/state/index.ts";

function pair(initial, hints?) {
  const [host, guest] = [
    new ReplicatedState<typeof initial>(initial, hints),
    new ReplicatedState<typeof initial>(),
  ];
  host.lead("1");
  const feed = host.feed();
  /** Returns the bytes that it took. */
  const sync = () => {
    const message = feed.take();
    if (message) guest.receive(message);
    return message?.length ?? 0;
  };
  sync();
  return { host, guest, feed, sync };
}

const COUNT = 10_000;
const entities = () => Array.from({ length: COUNT }, (_, n) => ({ name: `e${n}`, x: (n * 7919) % COUNT }));

describe("among 10,000", () => {
  const { host, guest, sync } = pair({
    list: entities(),
    record: Object.fromEntries(entities().map((entity) => [entity.name, entity])),
    tiles: Array.from({ length: COUNT }, (_, n) => (n * n) % 3),
  });
  const fresh = () => structuredClone(host.value.list);

  test.each([
    ["one field in an array", 12, (draft) => void draft.list[5000].x++],
    ["one field in a record", 12, (draft) => void draft.record.e5000.x++],
    ["a new key", 32, (draft) => void (draft.record.late = { name: "l", x: 1 })],
    ["a removed key", 20, (draft) => void delete draft.record.e7],
    ["a replaced item", 20, (draft) => void (draft.list[9] = { name: "r", x: 1 })],
    ["a push", 32, (draft) => void draft.list.push({ name: "p", x: 1 })],
    ["a splice", 36, (draft) => void draft.list.splice(40, 3, { name: "s", x: 1 })],
    ["a shift", 16, (draft) => void draft.list.shift()],
    ["a filter", 20, (draft) => void (draft.list = draft.list.filter(({ name }) => name !== "e77"))],
    ["a move", 24, (draft) => void draft.list.push(...draft.list.splice(10, 1))],
    ["a sort that moves everything", 3 * COUNT, (draft) => void draft.list.sort((a, b) => a.x - b.x)],
    [
      "a sort that moves one",
      32,
      (draft) => ((draft.list[9000].x = -1), void draft.list.sort((a, b) => a.x - b.x)),
    ],
    ["a new state that spreads the old", 20, (state) => ({ ...state, laps: 5 })],
    [
      "a copy with one field changed",
      16,
      (draft) => void (draft.list = fresh().with(3, { ...fresh()[3], x: 0.5 })),
    ],
    [
      "a copy with two items gone",
      24,
      (draft) => void (draft.list = fresh().toSpliced(9000, 1).toSpliced(5, 1)),
    ],
    ["two numbers in a copy", 16, (draft) => void (draft.tiles = host.value.tiles.with(9, 2).with(9000, 2))],
    ["a sliding window of numbers", 20, (draft) => void (draft.tiles = [...host.value.tiles.slice(2), 7])],
  ])(
    "%s takes at most %i bytes",
    (_, most, change) => {
      expect(host.set(change)).toBe(true);
      expect(sync()).toBeLessThanOrEqual(most);
      expect(JSON.stringify(guest.value)).toBe(JSON.stringify(host.value));
    },
    60_000,
  );
});

test("a guest that has fallen behind gets the newest state in one small message", () => {
  const { host, guest, sync } = pair({ tick: 0, bullets: {}, log: [] });
  for (let tick = 1; tick <= 1000; tick++) {
    host.set((draft) => {
      draft.tick = tick;
      draft.bullets[`b${tick}`] = { x: tick };
      delete draft.bullets[`b${tick - 1}`];
      if (draft.log.push(tick) > 2) draft.log.shift();
    });
    host.takeFast(tick * 16);
  }
  expect(sync()).toBeLessThan(50);
  expect(guest.value).toEqual({ tick: 1000, bullets: { b1000: { x: 1000 } }, log: [999, 1000] });
  expect(sync()).toBe(0);
});

test("a draft acts as plain data does", () => {
  const { host, guest, sync } = pair({ groups: {}, queue: [{ n: 1 }], map: new Uint8Array(2) });
  host.set((draft) => {
    (draft.groups.red ??= []).push("Ace");
    draft.current = draft.queue.pop();
    draft.current.n++;
    draft.map[1] = 9;
    draft.json = JSON.stringify([draft.groups, draft.queue, "red" in draft.groups]);
    host.set({ nested: true });
  });
  sync();
  expect(guest.value).toEqual({
    groups: { red: ["Ace"] },
    queue: [],
    current: { n: 2 },
    map: Uint8Array.of(0, 9),
    json: '[{"red":["Ace"]},[],true]',
    nested: true,
  });
});

test("an updater's new state replaces the old, but an object returned by accident does not", () => {
  const host = new ReplicatedState({ karts: [{ n: 1 }], paddock: { round: 1 } });
  host.set((draft) => (draft.track = { name: "farm" }));
  host.set((draft) => draft.karts.pop());
  expect(host.value).toEqual({ karts: [], track: { name: "farm" }, paddock: { round: 1 } });
  host.set(() => ({ laps: 5 }));
  expect(host.value).toEqual({ laps: 5, paddock: { round: 1 } });
});

const circular = { inner: {} };
circular.inner = circular;

test.each([
  [(draft) => void (draft.karts[0].items = [1, new Set()]), "value.karts[0].items[1]: a Set is not"],
  [(draft) => void draft.karts.push(() => {}), "value.karts[1]: a Function is not"],
  [(draft) => void (draft.karts = JSON.parse('{"__proto__":{"a":1}}')), '"__proto__" is not allowed'],
  [(draft) => void (draft.when = new Date(NaN)), "the date is invalid"],
  [(draft) => void (draft.loop = circular), "contains itself"],
  [(draft) => void (draft.karts[0].self = draft.karts), "contains itself"],
  [(draft) => void (draft.text = "a".repeat(5 << 20)), "the limit is 4194304"],
  [(draft) => void (draft.karts.length = 2 ** 31), "the limit is 4194304"],
  [(draft) => draft.missing.key, "undefined"],
])("a change that fails changes nothing: %#", (change, message) => {
  const { host, sync } = pair({ laps: 3, karts: [{ n: 1 }] });
  const before = host.value;
  expect(() => host.set((draft) => ((draft.laps = 4), change(draft)))).toThrow(message);
  expect(host.value).toBe(before);
  expect(sync()).toBe(0);
  host.set((draft) => void draft.laps++);
  expect(host.value).toEqual({ laps: 4, karts: [{ n: 1 }] });
});

test("a draft that is kept cannot be written to", () => {
  const host = new ReplicatedState({ kart: { lap: 1 } });
  let kart;
  host.set((draft) => void (kart = draft.kart));
  expect(() => kart.lap++).toThrow("only while its setState() runs");
});

test.each(["key", "new key"])("a message with __proto__ as a %s is refused", (place) => {
  const { host, guest, feed } = pair({ a: 1 });
  host.set(place === "key" ? { __protoX_: { polluted: true } } : { a: { __protoX_: { polluted: true } } });
  const message = feed.take().map((byte) => (byte === 88 ? 95 : byte));
  expect(() => guest.receive(message)).toThrow('it has the key "__proto__"');
  expect(guest.value).toEqual({ a: 1 });
});

test("rounded numbers are equal everywhere, and changes smaller than a step add up", () => {
  const { host, guest, sync } = pair(
    { karts: [{ x: 0.34, fuel: 0.34, turn: 0.1 }] },
    { precision: { karts: 0.1, "karts.*.fuel": 0.01, "karts.*.turn": "float32" } },
  );
  expect(guest.value.karts).toEqual([{ x: 0.3, fuel: 0.34, turn: Math.fround(0.1) }]);
  const sizes = [1, 2, 3].map(() => (host.set((draft) => void (draft.karts[0].x += 0.004)), sync()));
  expect(sizes.map(Boolean)).toEqual([false, false, true]);
  expect([host.value.karts[0].x, guest.value.karts[0].x]).toEqual([0.4, 0.4]);
});

test.each([
  [{ precision: { x: 0 } }, 'precision["x"] must be a step'],
  [{ fast: ["karts..x"] }, "is not a path"],
  [{ fast: "karts" }, "a `fast` array"],
])("malformed hints are refused: %j", (hints, message) => {
  expect(() => new ReplicatedState({}, hints as never)).toThrow(message);
});

test("fast values travel unreliably, the newest wins, and the last is sent again once at rest", () => {
  const { host, guest, feed, sync } = pair({ kart: { x: 0, at: [0, 0] }, lap: 1 }, { fast: ["kart"] });
  const move = (x, now) => (host.set({ kart: { x, at: [x, 0] } }), host.takeFast(now)[0]);
  const [first, second] = [move(1, 0), move(2, 16), move(3, 32)];
  expect(sync()).toBe(0);
  guest.receive(second);
  guest.receive(first);
  expect(guest.value.kart).toEqual({ x: 2, at: [2, 0] });

  while (host.deadline !== undefined) host.takeFast(host.deadline);
  const atRest = feed.take();
  guest.receive(move(4, 1000));
  guest.receive(atRest);
  expect(guest.value.kart).toEqual({ x: 4, at: [4, 0] });

  move(5, 1016);
  while (host.deadline !== undefined) host.takeFast(host.deadline);
  sync();
  expect(guest.value.kart).toEqual({ x: 5, at: [5, 0] });
});

test("many fast values are split into messages that each fit a datagram and stand alone", () => {
  const { host, guest } = pair({ xs: Array(1000).fill(0) }, { fast: ["xs"] });
  host.set({ xs: Array(1000).fill(Math.PI) });
  const messages = host.takeFast(0);
  expect(Math.max(...messages.map((message) => message.length))).toBeLessThan(1100);
  for (const message of messages.toReversed()) guest.receive(message);
  expect(guest.value).toEqual(host.value);
});

test("after a change of host, a guest that is a few messages behind or ahead is spared the whole state", () => {
  const host = new ReplicatedState({ map: "x".repeat(10_000), tick: 0 });
  host.lead("1");
  const [behind, heir, ahead] = [2, 4, 6].map((last) => ({
    last,
    state: new ReplicatedState(),
    feed: host.feed(),
  }));
  for (let tick = 0; tick <= 6; tick++) {
    host.set({ tick });
    for (const { last, state, feed } of [behind, heir, ahead]) if (tick <= last) state.receive(feed.take());
  }
  const fetched = ahead.state.since(heir.state.position);
  heir.state.receive(fetched);
  heir.state.lead("2");
  heir.state.set({ lap: 2 });
  for (const state of [behind.state, ahead.state, host]) {
    const message = heir.state.feed(state.position).take();
    expect(message.length + fetched.length).toBeLessThan(100);
    state.receive(message);
    expect(state.value).toMatchObject({ tick: 6, lap: 2 });
  }
});

test("a whole state from a new host leaves what did not change its identity", () => {
  const { guest } = pair({ track: { name: "farm" }, karts: [{ lap: 1 }, { lap: 1 }] });
  const before = guest.value;
  const other = new ReplicatedState({ track: { name: "farm" }, karts: [{ lap: 1 }, { lap: 2 }] });
  other.lead("2");
  guest.receive(other.feed(guest.position).take());
  expect(guest.value).toEqual(other.value);
  expect(guest.value.track).toBe(before.track);
  expect(guest.value.karts[0]).toBe(before.karts[0]);
});
