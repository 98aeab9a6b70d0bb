import { decodeValue, type LoginRequest } from "solid-paddock/net";
import { expect, onTestFinished, test, vi } from "vitest";
import { FrameCodec } from "../../../net/session/core/wire/frame-codec.ts";
import type { Frame, TableFrame } from "../../../net/session/core/wire/frames.ts";
import { encodeTableFrame } from "../../../net/session/core/wire/table-frame.ts";
import { eventFrame } from "./forge.ts";
import { clock, createWorld, heard, names, pass, settle } from "./world.ts";

const refusal = (attempt: Promise<unknown>) =>
  settle(
    attempt.then(
      () => "admitted",
      (error) => error.reason,
    ),
  );

/** Lets a test stand in for a changed client, by sending something else in place of each hello. */
function onHello(replace: (hello: Record<string, unknown>, send: (frame: Frame) => void) => void): void {
  const { send } = FrameCodec.prototype;
  const spy = vi.spyOn(FrameCodec.prototype, "send").mockImplementation(function (
    this: FrameCodec,
    frame,
    ...rest
  ) {
    if (frame.type !== "hello") return send.call(this, frame, ...rest);
    replace(frame.hello, (other) => send.call(this, other));
    return 0;
  });
  onTestFinished(() => spy.mockRestore());
}

test("each refusal has its reason", async () => {
  const world = createWorld();
  const {
    sessions: [a],
    machines,
  } = await world.lobby(2, { maxPlayers: 2, password: "pit" }, { password: "pit" });
  const c = await world.machine("C");
  const { id } = a.lobby;
  expect(await refusal(c.join(id, { password: "pat" }))).toBe("wrong-password");
  expect(await refusal(c.join(id))).toBe("wrong-password");
  expect(await refusal(c.join(id, { password: "pit" }))).toBe("full");
  a.update({ maxPlayers: 4, password: "", open: false });
  expect(await refusal(c.join(id))).toBe("closed");
  a.update({ open: true });
  expect(await refusal(c.join("nowhere"))).toBe("unknown-lobby");
  expect(await refusal((await world.machine("D", { version: "2" })).joinByCode(a.lobby.code))).toBe(
    "wrong-version",
  );
  expect(await refusal((await world.machine("E", { game: "boats" })).join(id))).toBe("unknown-lobby");
  expect(await refusal(c.join(id))).toBe("admitted");
  for (const machine of machines) machine.isCut = true;
  c.filter = (message) => !("type" in message && message.type === "host");
  await pass(8000);
  expect(await refusal((await world.machine("F")).join(id))).toBe("no-host");
});

test("of two players who race for the last seat, one gets it and the other hears that it is full", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1, { maxPlayers: 2 })).sessions;
  const racers = [await world.machine("B"), await world.machine("C")];
  const results = await settle(
    Promise.all(
      racers.map((racer) =>
        racer.join(a.lobby.id).then(
          () => "admitted",
          (error) => error.reason,
        ),
      ),
    ),
  );
  expect(results.toSorted()).toEqual(["admitted", "full"]);
  expect(a.players).toHaveLength(2);
});

test("connecting gives up after 30 seconds", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1)).sessions;
  const b = await world.machine("B");
  b.loss = 1;
  const started = clock.now();
  expect(await refusal(b.join(a.lobby.id))).toBe("timeout");
  expect(Math.round((clock.now() - started) / 1000)).toBe(30);
  expect(names(a)).toEqual(["A"]);
});

test.each([
  [44_000, ["A", "B"]],
  [46_000, ["A"]],
])("a join key that is used after %i ms leaves the roster %j", async (delay, roster) => {
  const world = createWorld();
  const [a] = (await world.lobby(1)).sessions;
  const b = await world.machine("B");
  onHello((hello, send) => clock.after(delay, () => send({ type: "hello", hello })));
  const outcome = await refusal(b.join(a.lobby.id));
  expect([names(a), outcome]).toEqual([roster, roster.length === 2 ? "admitted" : "timeout"]);
});

test("a join key is good once", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1)).sessions;
  let usedKey: unknown;
  onHello((hello, send) => {
    usedKey ??= hello.key;
    send({ type: "hello", hello: { ...hello, key: usedKey } });
    send({ type: "hello", hello: { ...hello, key: usedKey, name: "Twin" } });
  });
  expect(await refusal((await world.machine("B")).join(a.lobby.id))).toBe("admitted");
  expect(await refusal((await world.machine("C")).join(a.lobby.id))).toBe("invalid");
  expect(names(a)).toEqual(["A", "B"]);
});

test("a custom authenticator admits, refuses with its words, or times out", async () => {
  const world = createWorld();
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => report.mockRestore());
  const verdicts: Record<string, () => boolean | string | Promise<boolean>> = {
    good: async () => true,
    bad: () => "No such account",
    odd: () => ({}) as never,
    slow: () => new Promise(() => {}),
    broken: () => Promise.reject(new Error("database password")),
  };
  const [a] = (
    await world.lobby(1, {
      authentication: ({ credentials }) => verdicts[credentials as string]!(),
      authenticationTimeout: 2000,
    })
  ).sessions;
  const b = await world.machine("B");
  const join = (credentials: string) => settle(b.join(a.lobby.id, { credentials }));
  await expect(join("bad")).rejects.toMatchObject({ reason: "rejected", detail: "No such account" });
  await expect(join("odd")).rejects.toMatchObject({ reason: "rejected", detail: undefined });
  await expect(join("broken")).rejects.toMatchObject({ reason: "rejected", detail: undefined });
  const started = clock.now();
  await expect(join("slow")).rejects.toMatchObject({ reason: "timeout" });
  expect(clock.now() - started).toBeLessThan(3000);
  expect(names(await join("good"))).toEqual(["A", "B"]);
});

test("with pre-login a newcomer waits for the host's word, and nothing passes either way before it", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1, { authentication: "pre-login" })).sessions;
  const requests: LoginRequest[] = [];
  a.watch("login", (request) => requests.push(request));
  const inbox = heard(a);
  onHello((hello, send) => {
    send(eventFrame(2, "before hello", { sequence: 1 }));
    send({ type: "hello", hello });
    send(eventFrame(2, "after hello", { sequence: 2 }));
  });
  const joining = (await world.machine("B"))
    .join(a.lobby.id, { credentials: { token: 7 } })
    .then((session) => heard(session, "secret"));
  const turnedAway = (await world.machine("C")).join(a.lobby.id).catch((error) => error);
  await pass(1000);
  a.emit("secret", "members only");
  expect(requests).toMatchObject([{ name: "B", credentials: { token: 7 } }, { name: "C" }]);
  expect(names(a)).toEqual(["A"]);
  requests[0]!.accept();
  requests[1]!.reject("Friends only");
  const secrets = await settle(joining);
  expect(await settle(turnedAway)).toMatchObject({ reason: "rejected", detail: "Friends only" });
  expect([names(a), inbox, secrets]).toEqual([["A", "B"], [], []]);
});

test("an heir without an authenticator admits no one to a guarded lobby", async () => {
  const world = createWorld();
  const [a, b] = (await world.lobby(2, { authentication: () => true })).sessions;
  await settle(a.leave());
  await pass(2000);
  expect(b.isHost).toBe(true);
  expect(await refusal((await world.machine("C")).join(b.lobby.id))).toBe("rejected");
});

test.each([0, 25, 45, 65, 85, 105])(
  "a join that is cancelled after %i ms leaves no one in the roster",
  async (delay) => {
    const world = createWorld();
    const [a] = (await world.lobby(1)).sessions;
    const controller = new AbortController();
    clock.after(delay, () => controller.abort(new Error("Changed my mind")));
    const joining = (await world.machine("B")).join(a.lobby.id, { signal: controller.signal });
    await settle(
      joining.then(
        (session) => session.leave(),
        (error) => expect(error.message).toBe("Changed my mind"),
      ),
    );
    await pass(500);
    expect(names(a)).toEqual(["A"]);
  },
);

test("options that are out of bounds are refused before anything is sent", async () => {
  const machine = await createWorld().machine("A");
  machine.filter = () => expect.unreachable();
  await expect(machine.host({ name: " " })).rejects.toThrow(
    "The lobby's name must be text of 1 to 64 characters",
  );
  await expect(machine.host({ name: "Cup", maxPlayers: 65 })).rejects.toThrow(
    "maxPlayers must be a whole number from 1 to 64, not 65",
  );
  await expect(machine.host({ name: "Cup", data: { laps: [3] as never } })).rejects.toThrow(
    "data.laps must be",
  );
  await expect(machine.host({ name: "Cup", data: { text: "x".repeat(2000) } })).rejects.toThrow(
    "the limit is 1024",
  );
  await expect(machine.join("id", { playerName: "x".repeat(33) })).rejects.toThrow("playerName must be");
  await expect(machine.list({ limit: 101 })).rejects.toThrow("limit must be a whole number from 1 to 100");
  await expect(machine.list({ data: { laps: null as never } })).rejects.toThrow("data.laps must be");
});

test("a client of session protocol 1 is told wrong-version, in a frame that it can read", async () => {
  const world = createWorld();
  const [a] = (await world.lobby(1)).sessions;
  onHello(({ key }, send) =>
    send({ type: "hello", hello: { protocol: 1, compression: false, name: "B", data: {}, key } }),
  );
  expect(await refusal((await world.machine("B")).join(a.lobby.id))).toBe("wrong-version");
  const onWire = (frame: TableFrame) => decodeValue(encodeTableFrame(frame));
  expect(onWire({ type: "end", reason: "wrong-version", detail: "" })).toEqual([5, "wrong-version", ""]);
  expect(onWire({ type: "hello", hello: { protocol: 2 } })).toEqual([0, { protocol: 2 }]);
});

test("with no relay, two machines that cannot link are told so within 10 seconds", async () => {
  const world = createWorld(1, { links: { delay: 25 }, relay: false });
  const [a] = (await world.lobby(1)).sessions;
  world.network.cut("A", "B");
  const b = await world.machine("B");
  const started = clock.now();
  expect([await refusal(b.join(a.lobby.id)), clock.now() - started < 10_000]).toEqual(["no-route", true]);
});
