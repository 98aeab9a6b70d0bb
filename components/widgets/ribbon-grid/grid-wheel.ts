import type { GridView } from "./grid-view.ts";

/** A mouse's notch is about this many pixels or more; a touchpad sends many small amounts. */
const NOTCH = 50;

/**
 * A wheel handler that scrolls a grid by a column for each notch. At the grid's end the wheel goes on to the page, as it
 * does from any scrolling box. `onward` is 1 if later columns lie to the right, and -1 if to the left.
 */
export function makeGridWheel(view: GridView, onward: () => number): (event: WheelEvent) => void {
  let gathered = 0;
  return (event) => {
    const amount = Math.abs(event.deltaX) > Math.abs(event.deltaY) ? event.deltaX * onward() : event.deltaY;
    const isAtEnd = view.position() === (amount > 0 ? view.lastPosition() : 0);
    // With Ctrl the wheel zooms, and an event that cannot be cancelled belongs to a scroll that is under way.
    if (isAtEnd || event.ctrlKey || (event.isTrusted && !event.cancelable)) return;
    event.preventDefault();
    gathered += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? amount : amount * NOTCH;
    if (Math.abs(gathered) < NOTCH) return;
    view.glideTo(view.position() + Math.sign(gathered));
    gathered = 0;
  };
}
