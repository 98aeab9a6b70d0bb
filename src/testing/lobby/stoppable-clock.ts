import type { Clock } from "../../../net/transport/clock.ts";

/** A clock on top of `base`, and a function after which none of its tasks runs. */
export function stoppableClock(base: Clock): [Clock, stop: () => void] {
  const waiting = new Set<() => void>();
  let isStopped = false;
  const clock: Clock = {
    now: () => base.now(),
    defer: (task) => base.defer(() => isStopped || task()),
    after(delay, task) {
      if (isStopped || delay === Infinity) return () => {};
      const cancel = base.after(delay, () => {
        waiting.delete(cancel);
        task();
      });
      waiting.add(cancel);
      return () => void (waiting.delete(cancel) && cancel());
    },
  };
  return [
    clock,
    () => {
      isStopped = true;
      for (const cancel of waiting) cancel();
      waiting.clear();
    },
  ];
}
