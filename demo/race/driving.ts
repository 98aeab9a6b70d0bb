import { VERGE, type Course } from "./course.ts";
import { angleTo, clamp, gap, moved, turnTo, type Point } from "./geometry.ts";
import { karts, type KartId } from "./karts.ts";

/** Seconds. The race advances in steps of this length, whatever the frame rate. */
export const STEP = 1 / 60;
export const KART_RADIUS = 19;
/** Seconds of drifting that earn a short boost, and a long one. */
const DRIFT_LEVELS = [0.55, 1.3];
const REVERSE_SPEED = 130;
const DRIFT_SPEED = 190;
const PAD_RADIUS = 44;

export interface Controls {
  /** From -1, braking and then reversing, to 1. */
  throttle: number;
  /** From -1, left, to 1. */
  steer: number;
  drift: boolean;
  useItem: boolean;
}

export const handsOff: Controls = { throttle: 0, steer: 0, drift: false, useItem: false };

export interface Vehicle extends Point {
  kart: KartId;
  controls: Controls;
  /** Where the nose points. */
  heading: number;
  /** Where the kart goes: it lags behind the heading in a slide. */
  travel: number;
  speed: number;
  /** Along the course from the start line, over all laps. */
  distance: number;
  offset: number;
  /** The way of the drift: -1, 1, or 0 for none. */
  drift: number;
  /** Seconds spent in this drift. */
  charge: number;
  /** Seconds left of each effect. */
  boost: number;
  spin: number;
  shield: number;
  /** The steering wheel, which follows the controls smoothly. */
  wheel: number;
}

export const driftLevel = ({ charge }: Vehicle): number =>
  DRIFT_LEVELS.filter((level) => charge >= level).length;

function updateDrift(vehicle: Vehicle): void {
  const { drift, steer } = vehicle.controls;
  const isAble = vehicle.speed > DRIFT_SPEED && vehicle.spin === 0;
  if (drift && isAble) {
    if (vehicle.drift) vehicle.charge += STEP;
    else if (Math.abs(steer) > 0.3) vehicle.drift = Math.sign(steer);
    return;
  }
  if (isAble) vehicle.boost = Math.max(vehicle.boost, driftLevel(vehicle) * 0.55);
  vehicle.drift = vehicle.charge = 0;
}

function updateSpeed(vehicle: Vehicle, course: Course): void {
  const { speed, acceleration, weight } = karts[vehicle.kart];
  const { throttle } = vehicle.controls;
  const top = 410 + speed * 10;
  const surface = Math.abs(vehicle.offset) > course.track.roadWidth / 2 + 8 ? 0.55 + weight * 0.03 : 1;
  const approach = (target: number, rate: number): number =>
    (vehicle.speed += (target - vehicle.speed) * rate * STEP);
  if (vehicle.spin > 0) approach(0, 2.5);
  else if (throttle < 0) approach(-REVERSE_SPEED, 2.2);
  else if (vehicle.boost > 0) approach(top * 1.45, 5);
  else approach(top * throttle * surface, surface < 1 ? 2.5 : 0.8 + acceleration * 0.2);
}

function updateDirection(vehicle: Vehicle, course: Course): void {
  const { drift } = vehicle;
  vehicle.wheel += ((vehicle.spin > 0 ? 0 : vehicle.controls.steer) - vehicle.wheel) * 12 * STEP;
  const lock = drift ? drift * 0.8 + vehicle.wheel * 0.6 : vehicle.wheel;
  const agility = 1.65 + karts[vehicle.kart].handling * 0.14;
  vehicle.heading += lock * agility * clamp(vehicle.speed / 120, -1, 1) * STEP;
  vehicle.travel += turnTo(vehicle.travel, vehicle.heading) * (drift ? 5 : 11) * course.track.grip * STEP;
}

/** A barrier slows a kart and turns it along the road, so that nobody gets stuck. */
function keepInside(vehicle: Vehicle, course: Course): void {
  Object.assign(vehicle, course.locate(vehicle, vehicle.distance));
  const excess = Math.abs(vehicle.offset) - (course.track.roadWidth / 2 + VERGE - KART_RADIUS);
  if (excess <= 0) return;
  const { angle } = course.at(vehicle.distance);
  Object.assign(vehicle, moved(vehicle, angle - (Math.sign(vehicle.offset) * Math.PI) / 2, excess));
  vehicle.speed *= 1 - 0.06 * Math.abs(Math.sin(turnTo(vehicle.travel, angle)));
  if (vehicle.speed < 0) return;
  const away = angle - Math.sign(vehicle.offset) * 0.35;
  vehicle.heading += turnTo(vehicle.heading, away) * 0.12;
  vehicle.travel += turnTo(vehicle.travel, away) * 0.2;
}

/** Moves a kart by one step. */
export function drive(vehicle: Vehicle, course: Course): void {
  for (const effect of ["boost", "spin", "shield"] as const)
    vehicle[effect] = Math.max(0, vehicle[effect] - STEP);
  if (course.pads.some((pad) => gap(pad, vehicle) < PAD_RADIUS)) vehicle.boost = Math.max(vehicle.boost, 0.7);
  updateDrift(vehicle);
  updateSpeed(vehicle, course);
  updateDirection(vehicle, course);
  Object.assign(vehicle, moved(vehicle, vehicle.travel, vehicle.speed * STEP));
  keepInside(vehicle, course);
}

/** Parts two karts that overlap. The lighter one gives way more. */
export function bump(a: Vehicle, b: Vehicle): void {
  const overlap = 2 * KART_RADIUS - gap(a, b);
  if (overlap <= 0) return;
  const [massA, massB] = [karts[a.kart].weight + 1, karts[b.kart].weight + 1];
  const angle = angleTo(a, b);
  Object.assign(a, moved(a, angle, (-overlap * massB) / (massA + massB)));
  Object.assign(b, moved(b, angle, (overlap * massA) / (massA + massB)));
}

export const isWrongWay = (vehicle: Vehicle, course: Course): boolean =>
  Math.abs(turnTo(vehicle.heading, course.at(vehicle.distance).angle)) > 2;
