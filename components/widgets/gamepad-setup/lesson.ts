import type { PadState } from "../../../src/input/pad-controls.ts";
import { levelAt, type PadLayout, type Source } from "../../../src/input/pad-layouts.ts";
import { hatPoints, isHatAtRest } from "../../../src/input/unmapped-pad.ts";

/** The controls of the standard gamepad, in the order in which they are asked for. */
export const STEPS = [
  ...["button12", "button13", "button14", "button15", "button0", "button1", "button9"],
  ...["button2", "button3", "button4", "button5", "button6", "button7", "button8"],
  ...["axis0+", "axis1+", "axis2+", "axis3+"],
];
/** The directions, `select` and `back` cannot be skipped. */
export const REQUIRED_STEPS = 6;

/** How long a stick may swing after it is let go, in milliseconds. */
const SWING = 150;

/** A player teaching one gamepad. */
export type Lesson = { id: string; slot: number; step: number; layout: PadLayout } & (
  | { phase: "asking"; rest: PadState; wasTaken?: boolean }
  | { phase: "releasing"; source: Source; quietSince?: number; wasTaken?: boolean }
);

/** Some browsers change a `Gamepad` in place. */
export const snapshot = ({ buttons, axes }: PadState): PadState => ({
  buttons: buttons.map(({ pressed, value }) => ({ pressed, value })),
  axes: [...axes],
});

/** What the player has pressed or pushed since `rest`. A trigger that is both a button and an axis is a button. */
export function findSource(rest: PadState, now: PadState): Source | undefined {
  const button = now.buttons.findIndex(({ pressed }, index) => pressed && !rest.buttons[index]?.pressed);
  if (button >= 0) return { button };
  for (const [axis, value] of now.axes.entries()) {
    const before = rest.axes[axis] ?? value;
    if (isHatAtRest(before)) {
      const directions = [0, 1, 2, 3].filter((direction) => hatPoints(value, direction));
      if (directions.length === 1) return { hat: axis, direction: directions[0]! };
    } else if (Math.abs(value - before) > 0.7 && !isHatAtRest(value)) {
      return { axis, rest: Math.round(before), full: Math.sign(value - before) };
    }
  }
  return undefined;
}

const isSame = (a: Source, b: Source): boolean => JSON.stringify(a) === JSON.stringify(b);

function withSource(layout: PadLayout, control: string, source: Source): PadLayout {
  // A stick's other side need not be asked for.
  const isCentredAxis = control.endsWith("+") && "axis" in source && source.rest === 0;
  const otherSide = isCentredAxis && { [control.replace("+", "-")]: { ...source, full: -source.full } };
  return { ...layout, [control]: source, ...otherSide };
}

/** The lesson after one more reading of its gamepad. Pressing what is already taught skips a step. */
export function advance(lesson: Lesson, reading: PadState, time: number): Lesson {
  const { id, slot, step, layout } = lesson;
  if (lesson.phase === "releasing") {
    const { source, quietSince = time, wasTaken } = lesson;
    if (levelAt(reading, source) > 0.15)
      return lesson.quietSince ? { ...lesson, quietSince: undefined } : lesson;
    if ("axis" in source && time - quietSince < SWING) return { ...lesson, quietSince };
    return { id, slot, step, layout, wasTaken, phase: "asking", rest: snapshot(reading) };
  }

  const source = findSource(lesson.rest, reading);
  if (!source) return lesson;
  const isTaken = Object.values(layout).some((taught) => isSame(taught, source));
  const mustRepeat = isTaken && step < REQUIRED_STEPS;
  return {
    id,
    slot,
    source,
    phase: "releasing",
    wasTaken: mustRepeat,
    step: mustRepeat ? step : step + 1,
    layout: isTaken ? layout : withSource(layout, STEPS[step]!, source),
  };
}
