import fc from "fast-check";
import type { Session } from "solid-paddock/net";
import { expect, test, vi } from "vitest";
import { poseSchema, schemas, type RaceSession } from "../../demo/online/schemas.ts";
import { linkRace } from "../../demo/online/race-link.ts";
import { handsOff, STEP } from "../../demo/race/driving.ts";
import { gap } from "../../demo/race/geometry.ts";
import { makeRace, stepRace } from "../../demo/race/race.ts";
import type { Result } from "../../demo/race/results.ts";
import { defaultSetup, fillGrid } from "../../demo/race/setup.ts";
import { createWorld, pass } from "../net/session/world.ts";

const ROUND = 1;

const report = (session: Session, id: number, pose: object, own = {}) =>
  session.emit("karts", { round: ROUND, at: session.now(), karts: [{ id, pose, time: 1 }], ...own });

/** One copy of the race for each player, in virtual time. Everyone holds the accelerator. */
async function startRace(size: number) {
  const { sessions, machines } = await createWorld().lobby(size, { schemas }, { schemas });
  const grid = fillGrid(sessions.map(({ me }) => ({ id: me.id, name: me.name, kart: "comet" })));
  const copies = sessions.map((session: Session, seed) => {
    const race = makeRace({ ...defaultSetup, laps: 1 }, grid, seed);
    const results: Result[][] = [];
    const link = linkRace(race, session as unknown as RaceSession, ROUND, (each) => results.push(each));
    const kart = (id = session.me.id) => race.racers.find((racer) => racer.id === id)!;
    kart().controls = { ...handsOff, throttle: 1 };
    return { session, race, link, results, kart };
  });

  async function run(seconds: number, until = () => false): Promise<void> {
    for (let step = 0; step < seconds / STEP && !until(); step++) {
      for (const { race, link } of copies) {
        stepRace(race);
        link.step();
      }
      await pass(STEP * 1000);
    }
  }

  type Copy = (typeof copies)[number];
  return { copies: copies as [Copy, Copy, Copy], machines, run };
}

test("under loss every kart is seen near where it is, and all get the same results", async () => {
  const { copies, machines, run } = await startRace(3);
  const [host, guest, other] = copies;
  for (const machine of machines) machine.loss = 0.1;
  const emit = vi.spyOn(guest.session, "emit");
  await run(12);
  expect(guest.kart().distance).toBeGreaterThan(1000);
  // The buffer shows a kart up to a quarter of a second in the past.
  expect(gap(other.kart(guest.kart().id), guest.kart())).toBeLessThan(130);
  expect(gap(guest.kart(-1), host.kart(-1))).toBeLessThan(130);

  await run(60, () => copies.every(({ results }) => results.length > 0));
  expect(host.results).toHaveLength(1);
  expect([guest.results, other.results]).toEqual([host.results, host.results]);
  expect(host.results[0]!.find(({ name }) => name === "B")!.time).toBe(guest.kart().time);
  const deliveries = Object.fromEntries(
    emit.mock.calls.map(([name, , options]) => [name, options?.delivery]),
  );
  expect(deliveries).toEqual({ karts: "unreliable" });
});

test("oil that one player drops spins another on their own machine", async () => {
  const { copies, run } = await startRace(2);
  const [host, guest] = copies;
  await run(3.1);
  Object.assign(guest.kart(), { item: "oil", controls: { ...handsOff, useItem: true } });
  await run(0.2);
  expect(host.race.hazards).toMatchObject([{ kind: "oil", owner: guest.kart().id }]);
  host.kart().controls = handsOff;
  const { distance, offset } = host.race.hazards[0]!;
  Object.assign(host.kart(), host.race.course.at(distance, offset), { distance });
  await run(0.05);
  expect(host.kart().spin).toBeGreaterThan(0);
});

test("when the host leaves, the next one drives the rivals and announces the results", async () => {
  const { copies, run } = await startRace(3);
  const [host, guest, other] = copies;
  other.kart().controls = handsOff;
  await run(8);
  void host.session.leave();
  await run(120, () => guest.results.length > 0 && other.results.length > 0);
  expect(other.results).toEqual(guest.results);
  const finished = Object.fromEntries(guest.results[0]!.map(({ name, time }) => [name, time !== null]));
  expect(finished).toEqual({ Dart: true, Bumble: true, Mammoth: true, B: true, C: false });
});

test("a guest can speak only for their own kart, in this round", async () => {
  const [host, guest, other] = (await startRace(3)).copies;
  const before = JSON.stringify(other.race);
  const pose = { ...guest.kart(), x: 5 };
  for (const { id } of [host.kart(), other.kart(), host.kart(-1)]) {
    report(guest.session, id, pose);
    guest.session.emit("launch", { round: ROUND, kind: "oil", owner: id, distance: 0, offset: 0 });
  }
  report(guest.session, guest.kart().id, pose, { round: ROUND - 1 });
  await pass(200);
  other.link.step();
  expect([JSON.stringify(other.race), other.results]).toEqual([before, []]);

  report(guest.session, guest.kart().id, pose);
  await pass(200);
  other.link.step();
  expect(other.kart(guest.kart().id)).toMatchObject({ time: 1, x: 5 });
});

test("malformed events leave the race in working order", async () => {
  const { copies, run } = await startRace(2);
  const [host, guest] = copies;
  await run(3.5);
  const { id } = guest.kart();
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.double(),
    fc.constantFrom(NaN, Infinity, 1e300, -1e5, 1e5, "0"),
  );
  const fields = Object.keys(poseSchema.entries);
  for (const [value, field] of fc.sample(fc.tuple(junk, fc.constantFrom(...fields)), {
    seed: 3,
    numRuns: 400,
  })) {
    if (JSON.stringify(value).includes("__proto__")) continue;
    for (const name of Object.keys(schemas.events)) guest.session.emit(name, value);
    const karts = [{ id, pose: { ...guest.kart(), [field]: value }, time: null }];
    guest.session.emit("karts", { round: ROUND, at: guest.session.now(), karts });
    guest.session.emit("launch", { round: ROUND, kind: "rocket", owner: id, distance: value, offset: value });
    await run(STEP);
    const { x, y, speed, distance, heading } = host.kart(id);
    expect(x + y + speed + distance + heading).toSatisfy(Number.isFinite);
  }
  await run(100, () => host.results.length > 0);
  expect(host.results[0]).toHaveLength(6);
});
