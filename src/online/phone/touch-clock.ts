import type { Clock } from "../../../net/transport/clock.ts";
import { realClock } from "../../../net/transport/real-clock.ts";

/** A longer wait loses little by being late, and would keep the page drawing for nothing. */
const LONGEST_WATCHED = 8;

/**
 * Chromium holds a page's timers back for up to 100 ms after a finger lands, just when a press has to be repeated.
 * It does not hold back render frames, so this clock also looks at its short timers in each of those.
 */
export const touchClock: Clock = {
  ...realClock,
  after(delay, task) {
    if (delay > LONGEST_WATCHED || !globalThis.requestAnimationFrame) return realClock.after(delay, task);
    const dueAt = realClock.now() + delay;
    const cancelTimer = realClock.after(delay, fire);
    let request = requestAnimationFrame(look);

    function look(): void {
      if (realClock.now() >= dueAt) fire();
      else request = requestAnimationFrame(look);
    }
    function fire(): void {
      cancel();
      task();
    }
    function cancel(): void {
      cancelTimer();
      cancelAnimationFrame(request);
    }
    return cancel;
  },
};
