import { KART_RADIUS, STEP } from "./driving.ts";
import { clamp, gap } from "./geometry.ts";
import type { Hazard, Item, Race, Racer } from "./types.ts";

export const SPIN_SECONDS = 0.9;
const REACH = KART_RADIUS + 14;
const ROCKET_SPEED = 820;
const lifetimes = { oil: 25, rocket: 3.5 };
/** From what the leader draws to what the last racer does: those behind get the means to catch up. */
const odds: Item[] = ["oil", "oil", "shield", "rocket", "turbo", "rocket", "turbo", "turbo"];

export function collectBox(race: Race, racer: Racer, place: number): void {
  const box = race.boxes.find((each) => each.backAt <= race.time && gap(each, racer) < REACH);
  if (!box) return;
  box.backAt = race.time + 1.5;
  if (racer.item || racer.driver === "remote") return;
  const behind = (place - 1) / race.racers.length;
  racer.item = odds[Math.floor((behind + race.random()) * (odds.length / 2))];
  race.events.push({ kind: "item", racer });
}

export function spendItem(race: Race, racer: Racer): void {
  const { item, id: owner, distance, offset } = racer;
  if (!item) return;
  racer.item = undefined;
  if (item === "turbo") racer.boost = 1.4;
  else if (item === "shield") racer.shield = 8;
  else {
    const hazard = { kind: item, owner, distance: distance + (item === "oil" ? -50 : 40), offset, age: 0 };
    race.hazards.push(hazard);
    race.events.push({ kind: "launch", racer, hazard });
  }
}

/** A rocket follows the road, and leans towards the next kart on it. */
function fly(race: Race, rocket: Hazard): void {
  rocket.distance += ROCKET_SPEED * STEP;
  const target = race.racers.findLast(
    ({ id, distance }) => id !== rocket.owner && distance > rocket.distance,
  );
  if (target) rocket.offset += clamp(target.offset - rocket.offset, -110 * STEP, 110 * STEP);
}

/** Moves a hazard by one step, and returns whether it is still there. */
export function stepHazard(race: Race, hazard: Hazard): boolean {
  hazard.age += STEP;
  if (hazard.kind === "rocket") fly(race, hazard);
  const spot = race.course.at(hazard.distance, hazard.offset);
  const spares = (racer: Racer): boolean =>
    racer.id === hazard.owner && (hazard.kind === "rocket" || hazard.age < 1);
  const racer = race.racers.find((each) => !spares(each) && gap(each, spot) < REACH);
  if (!racer) return hazard.age < lifetimes[hazard.kind];
  if (racer.shield > 0) racer.shield = 0;
  else Object.assign(racer, { spin: SPIN_SECONDS, boost: 0 });
  race.events.push({ kind: "hit", racer });
  return false;
}
