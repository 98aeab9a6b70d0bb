import { STEP } from "../race/driving.ts";

/** Seconds. A page that was away for longer than this slows the race down rather than skipping ahead. */
const LONGEST_CATCH_UP = 1.2;

/**
 * Calls `step` sixty times for each second that passes, and `paint` once a frame with the seconds since the
 * last step. Returns a function that stops it.
 */
export function startRaceLoop(step: () => void, paint: (sinceStep: number) => void): () => void {
  let last = performance.now();
  let owed = 0;

  function catchUp(): void {
    const now = performance.now();
    owed = Math.min(owed + (now - last) / 1000, LONGEST_CATCH_UP);
    last = now;
    for (; owed >= STEP; owed -= STEP) step();
  }

  let frame = requestAnimationFrame(function next() {
    frame = requestAnimationFrame(next);
    catchUp();
    paint(owed);
  });
  // A hidden tab gets no frames, and an online race must go on without them.
  const timer = setInterval(catchUp, 100);

  return () => {
    cancelAnimationFrame(frame);
    clearInterval(timer);
  };
}
