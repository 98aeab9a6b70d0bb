const FIRST_DELAY = 400;
const FIRST_INTERVAL = 150;
const SHORTEST_INTERVAL = 40;
const SPEED_UP = 0.88;
/** A timer this late means that the page stalled, and the release may be waiting behind it. */
const STALL = 50;

/** Calls `step` after a delay and then ever faster, until the returned function is called. */
export function startRepeat(step: () => void): () => void {
  let timer: ReturnType<typeof setTimeout>;
  let interval = FIRST_INTERVAL;

  function fire(): void {
    wait(interval);
    interval = Math.max(SHORTEST_INTERVAL, interval * SPEED_UP);
    step();
  }

  function wait(delay: number): void {
    const due = performance.now() + delay;
    timer = setTimeout(() => {
      if (performance.now() - due < STALL) fire();
      else timer = setTimeout(fire, STALL);
    }, delay);
  }

  wait(FIRST_DELAY);
  return () => clearTimeout(timer);
}
