/**
 * Time and timers for everything in `net/`. Nothing there reads the date, so a change to the system's time
 * has no effect, and a test can put a `VirtualClock` in this one's place.
 */
export interface Clock {
  /** Milliseconds from an arbitrary start. Never runs backwards. */
  now(): number;
  /**
   * Calls `task` once, about `delay` milliseconds from now, and returns a function that cancels it.
   * With 0 it runs after the tasks that are already waiting, and with `Infinity` never.
   */
  after(delay: number, task: () => void): () => void;
  /** Calls `task` as soon as the running code has returned, before any time passes. */
  defer(task: () => void): void;
}

/** Calls `task` every `interval` milliseconds, until the returned function is called. */
export function every(clock: Clock, interval: number, task: () => void): () => void {
  const run = (): void => {
    cancel = clock.after(interval, run);
    task();
  };
  let cancel = clock.after(interval, run);
  return () => cancel();
}
