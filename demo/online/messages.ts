import type { Online, Room } from "solid-paddock";
import { SPIN_SECONDS } from "../race/items.ts";
import { readKart } from "../race/setup.ts";
import { flag, listOf, oneOf, shape, within, type Reader } from "../readers.ts";

const id: Reader<number> = (value) => (Number.isSafeInteger(value) ? (value as number) : undefined);
const name: Reader<string> = (value) =>
  typeof value === "string" && value.length <= 100 ? value : undefined;
const place = within(-1e5, 1e5);
const seconds = within(0, 1e5);
const share = within(-1, 1);

const kart = shape({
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
  controls: shape({ throttle: share, steer: share, drift: flag }),
});

const result = shape({ id, name, kart: readKart, time: (value) => (value === null ? null : seconds(value)) });

/** Each names its round, since an unreliable message may arrive during the next race. */
export const messages = {
  karts: shape({ round: id, karts: listOf(kart, 8) }),
  launch: shape({ round: id, kind: oneOf(["oil", "rocket"]), owner: id, distance: place, offset: place }),
  finish: shape({ round: id, id, time: seconds }),
  results: shape({ round: id, results: listOf(result, 64) }),
};

export type RaceEvents = {
  [Name in keyof typeof messages]: NonNullable<ReturnType<(typeof messages)[Name]>>;
};

/** The host writes the setup and each player their own kart, so both are unknown until they are read. */
export type RaceRoom = Room<RaceEvents, { setup?: unknown }, { kart?: unknown }>;
export type RaceOnline = Online<RaceEvents, { setup?: unknown }, { kart?: unknown }>;
export type RaceSession = RaceRoom["session"];
