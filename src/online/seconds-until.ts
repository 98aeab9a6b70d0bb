import { createEffect, createMemo, createSignal } from "solid-js";

const TICK = 200;

/** Whole seconds until a moment on `session.now()`, never below 0; `undefined` while there is no such moment. */
export function createSecondsUntil(
  session: () => { now(): number },
  moment: () => number | undefined,
): () => number | undefined {
  const [ticks, setTicks] = createSignal(0);
  const seconds = createMemo(() => {
    const at = (ticks(), moment());
    return at === undefined ? undefined : Math.max(0, Math.ceil((at - session().now()) / 1000));
  });
  createEffect(
    createMemo(() => Boolean(seconds())),
    (isRunning) => {
      if (!isRunning) return;
      const timer = setInterval(() => setTicks((count) => count + 1), TICK);
      return () => clearInterval(timer);
    },
  );
  return seconds;
}
