import type { Room } from "solid-paddock";
import * as v from "valibot";
import { SPIN_SECONDS } from "../race/items.ts";
import { kartSchema } from "../race/setup.ts";

// Other players' messages are checked against these before anything reads them. A range refuses NaN too.
const within = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const id = v.pipe(v.number(), v.safeInteger());
const place = within(-1e5, 1e5);
const seconds = within(0, 1e5);
const share = within(-1, 1);

const kart = v.object({
  id,
  x: place,
  y: place,
  heading: place,
  travel: place,
  distance: place,
  speed: within(-1000, 1000),
  drift: share,
  charge: seconds,
  boost: within(0, 2),
  spin: within(0, SPIN_SECONDS),
  shield: seconds,
  controls: v.object({ throttle: share, steer: share, drift: v.boolean() }),
});

/** Each names its round, since an unreliable message may arrive during the next race. */
export const messages = {
  karts: v.object({ round: id, karts: v.pipe(v.array(kart), v.maxLength(8)) }),
  launch: v.object({
    round: id,
    kind: v.picklist(["oil", "rocket"]),
    owner: id,
    distance: place,
    offset: place,
  }),
  finish: v.object({ round: id, id, time: seconds }),
  results: v.object({
    round: id,
    results: v.pipe(
      v.array(
        v.object({
          id,
          name: v.pipe(v.string(), v.maxLength(100)),
          kart: kartSchema,
          time: v.nullable(seconds),
        }),
      ),
      v.maxLength(64),
    ),
  }),
};

export type RaceEvents = { [Name in keyof typeof messages]: v.InferOutput<(typeof messages)[Name]> };

/** The host writes this and each player their own data, so both are read through a schema. */
export interface RoomState {
  setup?: unknown;
}

export interface PlayerData {
  kart?: unknown;
}

export type RaceRoom = Room<RaceEvents, RoomState, PlayerData>;
export type RaceSession = RaceRoom["session"];
