import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { makeCourse, VERGE } from "../../demo/race/course.ts";
import { handsOff, isWrongWay, STEP, type Controls } from "../../demo/race/driving.ts";
import { gap } from "../../demo/race/geometry.ts";
import type { Item } from "../../demo/race/types.ts";
import { kartIds, type KartId } from "../../demo/race/karts.ts";
import { lapOf, makeRace, stepRace } from "../../demo/race/race.ts";
import type { Race, RaceEvent, Racer } from "../../demo/race/types.ts";
import { bestLapOf, formatTime, isOver, resultsOf } from "../../demo/race/results.ts";
import { defaultSetup, difficulties, fillGrid, type Setup } from "../../demo/race/setup.ts";
import { trackIds, tracks } from "../../demo/race/tracks.ts";

function run(race: Race, seconds: number, until = () => false): RaceEvent[] {
  const events: RaceEvent[] = [];
  for (let step = 0; step < seconds / STEP && !until(); step++) {
    stepRace(race);
    events.push(...race.events);
  }
  return events;
}

/** Players alone on the course, at the moment of the start. */
function practice(karts: KartId[], setup: Partial<Setup> = {}): [Race, Racer, Racer] {
  const grid = karts.map((kart, id) => ({ id, name: `P${id}`, kart }));
  const race = makeRace({ ...defaultSetup, ...setup }, grid, 1);
  race.time = 0;
  return [race, race.racers[0]!, race.racers[1]!];
}

function put(race: Race, racer: Racer, distance: number, offset = 0, speed = 0): void {
  const { x, y, angle } = race.course.at(distance, offset);
  Object.assign(racer, { x, y, distance, offset, speed, heading: angle, travel: angle });
}

const hold = (racer: Racer, controls: Partial<Controls>) => (racer.controls = { ...handsOff, ...controls });

const computerRace = (setup: Partial<Setup>, seed = 1) =>
  makeRace({ ...defaultSetup, ...setup }, fillGrid([]), seed);

describe.each(trackIds)("on %s", (track) => {
  test("better rivals finish sooner, and all finish", () => {
    const [novice, skilled, expert] = difficulties.map((difficulty) =>
      resultsOf(computerRace({ track, difficulty, laps: 1 })).reduce((sum, { time }) => sum + time!, 0),
    );
    expect(expert).toBeLessThan(skilled! * 0.96);
    expect(skilled).toBeLessThan(novice! * 0.96);
  });

  test("no stretch of road runs into another, except where it crosses it", () => {
    const course = makeCourse(tracks[track]);
    const width = course.track.roadWidth + 2 * VERGE;
    const spots = course.line.map((_, index) => course.at((index * course.length) / course.line.length));
    const clashes = spots.filter((a, i) =>
      spots.some((b, j) => {
        const apart =
          (Math.min(Math.abs(i - j), spots.length - Math.abs(i - j)) * course.length) / spots.length;
        return apart > 3 * width && gap(a, b) < width && Math.abs(Math.sin(a.angle - b.angle)) < 0.5;
      }),
    );
    expect(clashes).toEqual([]);
  });

  test("after any driving at all a kart is within the barriers, and the accelerator alone brings it home", () => {
    const controls = fc.record({
      throttle: fc.constantFrom(-1, 0, 1, 1),
      steer: fc.constantFrom(-1, 0, 1),
      drift: fc.boolean(),
      useItem: fc.boolean(),
    });
    const property = fc.property(
      fc.constantFrom(...kartIds),
      fc.array(controls, { size: "medium", maxLength: 20 }),
      (kart, moves) => {
        const [race, racer] = practice([kart], { track, laps: 1 });
        for (const move of moves) {
          racer.controls = move;
          run(race, 0.7);
          expect(Math.abs(racer.offset)).toBeLessThan(race.course.track.roadWidth / 2 + VERGE);
        }
        hold(racer, { throttle: 1 });
        run(race, 150, () => racer.time !== undefined);
        expect(racer.time).toBeDefined();
      },
    );
    fc.assert(property, { seed: 7, numRuns: 10 });
  });
});

test("the same seed gives the same race, and another seed another", () => {
  const [first, again, other] = [5, 5, 6].map((seed) => resultsOf(computerRace({}, seed)));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test("nobody moves until three counts have passed", () => {
  const race = computerRace({});
  const grid = race.racers.map(({ x, y }) => [x, y]);
  const counts = run(race, 2.95).map(({ kind }) => kind);
  expect(race.racers.map(({ x, y }) => [x, y])).toEqual(grid);
  expect([...counts, ...run(race, 0.1).map(({ kind }) => kind)]).toEqual(["count", "count", "count", "go"]);
});

test("rivals take the karts that players left, and start ahead of them", () => {
  const players = (count: number) =>
    Array.from({ length: count }, (_, id) => ({ id, name: "", kart: "comet" as const }));
  expect(fillGrid(players(2)).map(({ kart }) => kart)).toEqual([
    "dart",
    "bumble",
    "mammoth",
    "zest",
    "comet",
    "comet",
  ]);
  expect(fillGrid(players(8))).toEqual(players(8));
});

test("karts drive as their ratings say", () => {
  function after(seconds: number, kart: KartId, steer = 0): Racer {
    const [race, racer] = practice([kart], { track: "dunes" });
    put(race, racer, -200, 0, seconds > 1 ? 400 : steer ? 200 : 0);
    hold(racer, { throttle: 1, steer });
    run(race, seconds);
    return racer;
  }
  expect(after(0.5, "zest").speed).toBeGreaterThan(after(0.5, "mammoth").speed * 1.3);
  expect(after(1.2, "dart").speed).toBeGreaterThan(after(1.2, "bumble").speed);
  expect(after(0.4, "bumble", 1).heading).toBeGreaterThan(after(0.4, "zest", 1).heading + 0.1);
});

test("in a collision the lighter kart gives way", () => {
  const [race, light, heavy] = practice(["bumble", "mammoth"]);
  put(race, light, 100, -10);
  put(race, heavy, 100, 10);
  run(race, 0.1);
  expect(-light.offset - 10).toBeCloseTo(3 * (heavy.offset - 10), 0);
  expect(gap(light, heavy)).toBeCloseTo(38);
});

test("the verge is slow and a pad is fast", () => {
  function speedIn(lane: (race: Race) => number): number {
    const [race, racer] = practice(["comet"]);
    put(race, racer, 100, lane(race), 440);
    hold(racer, { throttle: 1 });
    run(race, 0.9);
    return racer.speed;
  }
  const plain = speedIn(() => -50);
  expect(speedIn(() => -122)).toBeLessThan(plain * 0.8);
  expect(speedIn(() => 55)).toBeGreaterThan(plain * 1.2);
});

test("letting go of a drift boosts for longer the longer it was held", () => {
  const boosts = [0.2, 0.8, 1.4].map((charge) => {
    const [race, racer] = practice(["comet"]);
    put(race, racer, 0, 0, 400);
    hold(racer, { throttle: 1, steer: -1, drift: true });
    run(race, 0.1);
    expect(racer.drift).toBe(-1);
    racer.charge = charge;
    hold(racer, { throttle: 1 });
    stepRace(race);
    return racer.boost;
  });
  expect(boosts).toEqual([0, 0.55, 1.1]);
});

test("a box gives one item, and is gone for a moment", () => {
  const [race, first, second] = practice(["comet", "dart"]);
  const row = race.course.track.boxes[0]! * race.course.length;
  put(race, first, row);
  stepRace(race);
  put(race, first, row + 200);
  put(race, second, row);
  run(race, 1);
  expect([first.item, second.item]).toEqual([expect.any(String), undefined]);
  run(race, 1);
  expect(second.item).toBeDefined();
});

describe("items", () => {
  function duel(item: Item, user: "ahead" | "behind", shield = 0) {
    const [race, ahead, behind] = practice(["comet", "comet"]);
    put(race, ahead, 200, -40);
    put(race, behind, 0, -40, 300);
    hold(behind, { throttle: user === "ahead" ? 1 : 0 });
    const [attacker, victim] = user === "ahead" ? [ahead, behind] : [behind, ahead];
    Object.assign(attacker, { item }).controls.useItem = true;
    victim.shield = shield;
    run(race, 0.6);
    return { race, attacker, victim };
  }

  test.each([
    ["rocket", "behind"],
    ["oil", "ahead"],
  ] as const)("%s from %s spins the other kart, unless it has a shield, which is used up", (item, user) => {
    const { race, attacker, victim } = duel(item, user);
    expect(victim.spin).toBeGreaterThan(0);
    expect([attacker.spin, attacker.item, race.hazards]).toEqual([0, undefined, []]);
    expect(duel(item, user, 5).victim).toMatchObject({ spin: 0, shield: 0 });
  });
});

test("driving back and forth over the line is no lap", () => {
  const [race, racer] = practice(["comet"]);
  for (const throttle of [1, -1, -1, -1, -1, 1, 1]) {
    hold(racer, { throttle });
    run(race, 1);
  }
  expect(racer.distance).toBeGreaterThan(0);
  expect(lapOf(race, racer)).toBe(1);
});

test("reversing faces the wrong way only with steering", () => {
  const turnsRound = [-1, 0, 0.6].map((steer) => {
    const race = makeRace(defaultSetup, fillGrid([{ id: 0, name: "", kart: "comet" }]), 1);
    const racer = race.racers.at(-1)!;
    hold(racer, { throttle: 1 });
    run(race, 9);
    hold(racer, { throttle: -1, steer });
    run(race, 20, () => isWrongWay(racer, race.course));
    return isWrongWay(racer, race.course);
  });
  expect(turnsRound).toEqual([true, false, true]);
});

test("a race ends without a player who stays behind, and the results leave it as it was", () => {
  const race = makeRace(
    { ...defaultSetup, laps: 2 },
    fillGrid([0, 1].map((id) => ({ id, name: `P${id}`, kart: "comet" }))),
    1,
  );
  const driver = race.racers.find(({ id }) => id === 0)!;
  hold(driver, { throttle: 1 });
  run(race, 200, () => isOver(race));
  expect(race.time - driver.time!).toBeCloseTo(45, 1);
  expect(bestLapOf(driver)).toBeLessThanOrEqual(driver.time! / 2);
  const before = JSON.stringify(race.racers);
  const results = resultsOf(race);
  const times = results.slice(0, -1).map(({ time }) => time!);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(results.at(-1)).toMatchObject({ id: 1, time: null });
  expect(JSON.stringify(race.racers)).toBe(before);
});

test.each([
  [-2, "0:00.00"],
  [5.2, "0:05.20"],
  [59.999, "0:59.99"],
  [61.5, "1:01.50"],
])("%d seconds read as %s", (seconds, text) => expect(formatTime(seconds)).toBe(text));
