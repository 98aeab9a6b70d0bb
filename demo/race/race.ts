import { computerControls } from "./computer-driver.ts";
import { makeCourse, type Course } from "./course.ts";
import { bump, drive, handsOff, STEP } from "./driving.ts";
import { collectBox, spendItem, stepHazard } from "./items.ts";
import { makeRandom } from "./random.ts";
import { isPlayer, type Entrant, type Setup } from "./setup.ts";
import { tracks } from "./tracks.ts";
import type { Race, Racer } from "./types.ts";

const COUNTDOWN = 3;

function lineUp(course: Course, entrant: Entrant & { distance?: number }, slot: number): Racer {
  const { distance = -50 - slot * 42 } = entrant;
  const offset = slot % 2 ? 38 : -38;
  const { x, y, angle } = course.at(distance, offset);
  return {
    ...entrant,
    ...{ x, y, distance, offset, heading: angle, travel: angle },
    ...{ speed: 0, wheel: 0, drift: 0, charge: 0, boost: 0, spin: 0, shield: 0 },
    driver: isPlayer(entrant) ? "local" : "computer",
    controls: handsOff,
    lapEnds: [],
  };
}

/** An entrant with a `distance` carries on from there. */
export function makeRace(setup: Setup, grid: readonly Entrant[], seed: number): Race {
  const course = makeCourse(tracks[setup.track]);
  const { boxes, roadWidth } = course.track;
  return {
    setup,
    course,
    racers: grid.map((entrant, slot) => lineUp(course, entrant, slot)),
    boxes: boxes.flatMap((share) =>
      [-0.3, 0, 0.3].map((lane) => ({ ...course.at(share * course.length, lane * roadWidth), backAt: 0 })),
    ),
    random: makeRandom(seed),
    hazards: [],
    time: -COUNTDOWN,
    events: [],
  };
}

export const placeOf = (race: Race, racer: Racer): number => race.racers.indexOf(racer) + 1;

export const lapOf = (race: Race, racer: Racer): number =>
  Math.min(racer.lapEnds.length + 1, race.setup.laps);

function countLap(race: Race, racer: Racer): void {
  const beyond = racer.distance - (racer.lapEnds.length + 1) * race.course.length;
  if (beyond < 0 || racer.time !== undefined) return;
  // The line was crossed somewhere within this step, which decides a close finish.
  const crossedAt = race.time - Math.min(STEP, beyond / Math.max(racer.speed, 1));
  racer.lapEnds.push(crossedAt);
  if (racer.lapEnds.length < race.setup.laps) race.events.push({ kind: "lap", racer });
  else {
    racer.time = crossedAt;
    race.events.push({ kind: "finish", racer });
  }
}

function stepRacer(race: Race, racer: Racer): void {
  const { driver, boost } = racer;
  // Its own machine says where it is.
  if (driver === "remote") return collectBox(race, racer, 0);
  if (driver === "computer" || racer.time !== undefined) racer.controls = computerControls(race, racer);
  if (racer.controls.useItem) spendItem(race, racer);
  drive(racer, race.course);
  if (boost === 0 && racer.boost > 0) race.events.push({ kind: "boost", racer });
  collectBox(race, racer, placeOf(race, racer));
  countLap(race, racer);
}

const byPlace = (a: Racer, b: Racer): number =>
  (a.time ?? Infinity) - (b.time ?? Infinity) || b.distance - a.distance;

export function stepRace(race: Race): void {
  const before = race.time;
  race.time += STEP;
  race.events = [];
  if (before <= 0 && Math.ceil(race.time) > Math.ceil(before))
    race.events.push({ kind: race.time > 0 ? "go" : "count" });
  if (race.time < 0) return;

  for (const racer of race.racers) stepRacer(race, racer);
  race.racers.forEach((racer, index) => race.racers.slice(index + 1).forEach((other) => bump(racer, other)));
  race.hazards = race.hazards.filter((hazard) => stepHazard(race, hazard));
  race.racers.sort(byPlace);
}
