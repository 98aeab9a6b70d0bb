import type { Course, Spot } from "./course.ts";
import type { Vehicle } from "./driving.ts";
import type { Entrant, Setup } from "./setup.ts";

export type Item = "turbo" | "shield" | "oil" | "rocket";

/** An item that is out on the course. */
export interface Hazard {
  kind: "oil" | "rocket";
  /** The racer who let it go. */
  owner: number;
  distance: number;
  offset: number;
  age: number;
}

export interface Racer extends Entrant, Vehicle {
  /** A "remote" kart is driven on another machine, which alone decides its place, items and finish. */
  driver: "local" | "computer" | "remote";
  item?: Item;
  /** When each lap was completed. */
  lapEnds: number[];
  /** Set at the finish. */
  time?: number;
}

export type RaceEvent =
  | { kind: "count" | "go"; racer?: undefined }
  | { kind: "boost" | "item" | "hit" | "lap" | "finish"; racer: Racer }
  | { kind: "launch"; racer: Racer; hazard: Hazard };

/** Plain data with no clock and no DOM: the same seed and controls always give the same race. */
export interface Race {
  readonly setup: Setup;
  readonly course: Course;
  /** The leader first. */
  readonly racers: Racer[];
  readonly boxes: (Spot & { backAt: number })[];
  readonly random: () => number;
  hazards: Hazard[];
  /** Seconds since the start; negative during the countdown. */
  time: number;
  /** What happened in the last step. */
  events: RaceEvent[];
}
