import { expect, test, vi } from "vitest";
import { encodeValue } from "../../../../net/codec/index.ts";
import { Requests } from "../../../../net/session/requests/index.ts";
import { VirtualClock } from "../../../../net/transport/virtual-clock.ts";

/** Three machines whose frames take 10 ms. Player 0 hosts. */
function lobby() {
  const clock = new VirtualClock();
  const world = { host: 0, clock };
  const machines = [0, 1, 2].map(
    (id) =>
      new Requests(
        {
          setTimer: (delay, task) => clock.after(delay, task),
          hostId: () => world.host,
          isHost: () => world.host === id,
          has: (player) => player < 3,
          send: (to, bytes) => void clock.after(10, () => machines[to].receive(bytes, { id }, to)),
          check: (_, value) => (value === "nonsense" ? undefined : { value }),
        },
        () => 0,
      ),
  );
  const failure = (request) => clock.settle(request.then(() => "answered").catch((error) => error));
  return Object.assign(world, { machines, failure });
}

const never =
  (signals) =>
  (_payload, _from, { signal }) =>
    new Promise(() => signals.push(signal));

test("the host answers, or the player who is named, at once or later", async () => {
  const {
    machines: [a, b, c],
    clock,
  } = lobby();
  a.handle("buy", (item, from) => ({ item, for: from.id }));
  c.handle("buy", () => new Promise((resolve) => clock.after(500, () => resolve(undefined))));
  const answers = Promise.all([
    b.request("buy", "turbo", { to: 2 }),
    b.request("buy", "shield"),
    a.request("buy", 1),
  ]);
  expect(await clock.settle(answers)).toEqual([undefined, { item: "shield", for: 1 }, { item: 1, for: 0 }]);
  expect(clock.pending).toBe(0);
});

test.each([
  ["throws", () => JSON.parse("{"), "JSON"],
  ["rejects", () => Promise.reject(new Error("Sold out")), "Sold out"],
  ["answers what cannot be sent", () => new Map(), "a Map is not"],
])("a handler that %s refuses", async (_, handler, detail) => {
  const {
    machines: [a, b],
    failure,
  } = lobby();
  a.handle("buy", handler);
  const error = await failure(b.request("buy", 1));
  expect(error).toMatchObject({
    name: "RequestError",
    reason: "refused",
    detail: expect.stringContaining(detail),
  });
});

test("a request with no handler, no fitting payload or no such player fails without waiting", async () => {
  const {
    machines: [a, b],
    failure,
    clock,
  } = lobby();
  const handler = vi.fn();
  a.handle("gone", handler)();
  a.handle("buy", handler);
  expect((await failure(b.request("gone", 1))).reason).toBe("unhandled");
  expect((await failure(b.request("buy", "nonsense"))).reason).toBe("invalid");
  expect((await failure(b.request("buy", 1, { to: 9 }))).reason).toBe("left");
  expect((await failure(b.request("buy", 1, { timeout: NaN }))).message).toContain("timeout must be above 0");
  expect((await failure(b.request("", 1))).message).toContain("name must be text");
  expect(handler).not.toHaveBeenCalled();
  expect(clock.now()).toBe(40);
});

test("a timeout or an abort ends the wait, and tells the handler", async () => {
  const {
    machines: [a, b],
    failure,
    clock,
  } = lobby();
  const signals = [];
  a.handle("buy", never(signals));
  expect((await failure(b.request("buy", 1))).reason).toBe("timeout");
  expect(clock.now()).toBe(10_000);
  const controller = new AbortController();
  clock.after(60_000, () => controller.abort("changed my mind"));
  const { signal } = controller;
  expect(await failure(b.request("buy", 1, { timeout: Infinity, signal }))).toBe("changed my mind");
  expect(await failure(b.request("buy", 1, { signal }))).toBe("changed my mind");
  await clock.pass(20);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});

test("a change of host fails what went to the host, which no host then runs, and leaves the rest waiting", async () => {
  const world = lobby();
  const { machines, failure } = world;
  const handler = vi.fn(() => "sold");
  for (const machine of machines) machine.handle("buy", handler);
  const [toHost, toPlayer] = [machines[1].request("buy", 1), machines[1].request("buy", 2, { to: 2 })];
  world.host = 2;
  for (const machine of machines) machine.hostChanged();
  expect((await failure(toHost)).reason).toBe("host-changed");
  expect(await failure(toPlayer)).toBe("answered");
  expect(handler.mock.calls.map(([payload]) => payload)).toEqual([2]);
});

test("a player's leaving and the session's end fail what waits on them", async () => {
  const {
    machines: [a, b, c],
    failure,
    clock,
  } = lobby();
  const signals = [];
  for (const machine of [a, c]) machine.handle("buy", never(signals));
  const [toPlayer, toHost] = [b.request("buy", 1, { to: 2 }), b.request("buy", 1)];
  await clock.pass(20);
  b.playerLeft(2);
  expect((await failure(toPlayer)).reason).toBe("left");
  b.close();
  expect((await failure(toHost)).reason).toBe("closed");
  expect((await failure(b.request("buy", 1))).reason).toBe("closed");
  a.playerLeft(1);
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, true]);
});

test("only the player who was asked can answer, and malformed frames are ignored", async () => {
  const {
    machines: [a, b],
    clock,
  } = lobby();
  a.handle("buy", () => "sold");
  const answer = b.request("buy", 1);
  b.receive(encodeValue([2, 1, "forged"]), { id: 2 });
  for (const frame of [[3, 1, "timeout", ""], [2], {}, [0, 1, 7]]) b.receive(encodeValue(frame), { id: 0 });
  b.receive(Uint8Array.of(0xc1), { id: 0 });
  expect(await clock.settle(answer)).toBe("sold");
});
