import { STEP, type Controls } from "./driving.ts";
import { angleTo, clamp, turnTo } from "./geometry.ts";
import type { Race, Racer } from "./types.ts";

const skills = {
  novice: { pace: 0.76, drifts: false, secondsPerItem: 5 },
  skilled: { pace: 0.92, drifts: false, secondsPerItem: 2.5 },
  expert: { pace: 1, drifts: true, secondsPerItem: 1 },
};

export function computerControls(race: Race, racer: Racer): Controls {
  const { course } = race;
  const skill = skills[race.setup.difficulty];
  const bend = turnTo(course.at(racer.distance + 40).angle, course.at(racer.distance + 300).angle);
  // Each driver weaves in a rhythm of their own, and hugs the inside of a bend.
  const lane = Math.sin(racer.distance / 600 + racer.id * 2.4) * 0.45 + clamp(bend, -1, 1) * 0.2;
  const aim = course.at(racer.distance + 70 + racer.speed * 0.25, (lane * course.track.roadWidth) / 2);
  const slide = turnTo(racer.travel, racer.heading);
  const error = turnTo(racer.heading, angleTo(racer, aim)) + slide * 0.5;
  const wantsDrift = racer.drift ? error * racer.drift > -0.15 : Math.abs(bend) > 0.6 && error * bend > 0;
  return {
    throttle: Math.abs(error) > 0.7 ? 0.4 : skill.pace,
    steer: clamp(error * 4 - racer.drift * 0.8, -1, 1),
    drift: skill.drifts && wantsDrift,
    useItem: race.random() < STEP / skill.secondsPerItem,
  };
}
