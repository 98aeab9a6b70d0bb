import type { PadState } from "./pad-controls.ts";

/** The standard gamepad's D-pad, clockwise from up as a hat counts. */
export const D_PAD_BUTTONS = [12, 15, 13, 14];

const OFF_CENTRE = 0.3;
const CENTRED = 0.1;
/** An axis that stays at its centre for this many milliseconds is a stick that was held when it was first seen. */
const STICK_AFTER = 200;
/** One that then stays this long where it was first seen is a pedal after all. */
const PEDAL_AFTER = 1000;

/** A hat is a D-pad that reports as one axis. It is known by resting outside the range of any other. */
export const isHatAtRest = (value: number): boolean => Math.abs(value) > 1.1;

/** Whether a hat points `direction` quarter turns clockwise from up. It has eight places, from -1 to 1. */
export function hatPoints(value: number, direction: number): boolean {
  const place = (value + 1) * 3.5;
  const nearest = Math.round(place);
  if (nearest > 7 || nearest < 0 || Math.abs(place - nearest) > 0.25) return false;
  return (nearest - direction * 2 + 9) % 8 <= 2;
}

/** Reads an axis as 0 on the side where it rests, as pedals, throttles and triggers do. */
function makeAxisReader(first: number): (value: number, time: number) => number {
  if (Math.abs(first) < OFF_CENTRE) return (value) => value;
  let kind: "pedal" | "stick" = "pedal";
  let contradictedSince: number | undefined;

  return (value, time) => {
    const contradicts = Math.abs(kind === "pedal" ? value : value - first) < CENTRED;
    contradictedSince = contradicts ? (contradictedSince ?? time) : undefined;
    if (time - (contradictedSince ?? time) > (kind === "pedal" ? STICK_AFTER : PEDAL_AFTER)) {
      kind = kind === "pedal" ? "stick" : "pedal";
      contradictedSince = undefined;
    }
    return kind === "pedal" && value * first > 0 ? 0 : value;
  };
}

/** The best guess at a gamepad that the browser does not know: its own numbering, with a hat as the D-pad. */
export function makeUnmappedReader(first: PadState): (raw: PadState, time: number) => PadState {
  const readers = first.axes.map(makeAxisReader);
  const hats = new Set<number>();

  return (raw, time) => {
    const buttons = [...raw.buttons];
    const axes = raw.axes.map((value, axis) => {
      if (isHatAtRest(value)) hats.add(axis);
      if (!hats.has(axis)) return (readers[axis] ??= makeAxisReader(value))(value, time);
      D_PAD_BUTTONS.forEach((button, direction) => {
        if (hatPoints(value, direction)) buttons[button] = { pressed: true, value: 1 };
      });
      return 0;
    });
    return { buttons, axes };
  };
}
