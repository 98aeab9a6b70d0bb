import type { Clock } from "../transport/clock.ts";
import { realClock } from "../transport/real-clock.ts";

/** Monotonic time whose timers do not keep the process alive. That is the HTTP server's job. */
export const serverClock: Clock = {
  ...realClock,
  after(delay, task) {
    if (delay === Infinity) return () => {};
    const timer = setTimeout(task, delay).unref();
    return () => clearTimeout(timer);
  },
};
