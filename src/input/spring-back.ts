import { levelOf, type PadState } from "./pad-controls.ts";

// A stick that is let go swings past its centre. The swing is over once both of these have passed.
const SWING_MILLISECONDS = 70;
const SWING_POLLS = 4;
/** No spring throws a stick this far, so it is the player's doing. */
const DELIBERATE = 0.9;

const opposite = (control: string): string => control.slice(0, -1) + (control.endsWith("+") ? "-" : "+");

/** Returns a function that removes, from one poll's controls, a stick that is only springing back. */
export function makeSpringBackFilter(): (down: Set<string>, state: PadState, time: number) => void {
  const lastHeld = new Map<string, { time: number; poll: number }>();
  let poll = 0;

  return (down, state, time) => {
    poll++;
    for (const control of down) {
      if (!control.startsWith("axis")) continue;
      const push = lastHeld.get(opposite(control));
      const isSwinging = push && (time - push.time < SWING_MILLISECONDS || poll - push.poll < SWING_POLLS);
      if (isSwinging && levelOf(state, control) < DELIBERATE) {
        down.delete(control);
      } else {
        lastHeld.delete(opposite(control));
        lastHeld.set(control, { time, poll });
      }
    }
  };
}
