import type { Online, Room } from "solid-paddock";
import type { EventsOf } from "solid-paddock/net";
import * as v from "valibot";
import { SPIN_SECONDS } from "../race/items.ts";
import { kartSchema } from "../race/setup.ts";

const within = (min: number, max: number) => v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const id = v.pipe(v.number(), v.safeInteger());
const place = within(-1e5, 1e5);
const seconds = within(0, 1e5);

/** What another machine needs to draw a kart. */
export const poseSchema = v.object({
  ...{ x: place, y: place, heading: place, travel: place, distance: place, offset: place },
  speed: within(-1000, 1000),
  drift: within(-1, 1),
  charge: seconds,
  boost: within(0, 2),
  spin: within(0, SPIN_SECONDS),
  shield: seconds,
});

export const resultsSchema = v.array(
  v.object({ id, name: v.pipe(v.string(), v.maxLength(100)), kart: kartSchema, time: v.nullable(seconds) }),
);

/** The session drops whatever fails these. An event names its round, since it may arrive during the next. */
export const schemas = {
  events: {
    karts: v.object({
      round: id,
      at: v.number(),
      karts: v.pipe(v.array(v.object({ id, pose: poseSchema, time: v.nullable(seconds) })), v.maxLength(8)),
    }),
    launch: v.object({
      round: id,
      kind: v.picklist(["oil", "rocket"]),
      owner: id,
      distance: place,
      offset: place,
    }),
  },
  playerData: v.object({
    kart: v.optional(kartSchema),
    /** How far the player has come, for them to carry on from after a reload. */
    progress: v.optional(v.object({ round: id, distance: place })),
  }),
};

export type Pose = v.InferOutput<typeof poseSchema>;
export type RaceEvents = EventsOf<typeof schemas>;
type RaceData = v.InferOutput<typeof schemas.playerData>;
/** The host writes the state, and is only another player, so it is unknown until it is parsed. */
type RaceState = { setup?: unknown; results?: unknown; resultsRound?: unknown };

export type RaceRoom = Room<RaceEvents, RaceState, RaceData>;
export type RaceOnline = Online<RaceEvents, RaceState, RaceData>;
export type RaceSession = RaceRoom["session"];
