/** After a longer gap between frames, in seconds, a model goes on from where it was, and does not jump ahead. */
const LONGEST_STEP = 0.5;
/** Drawing that is quicker than this, in milliseconds for all views together, is done every frame. */
const CHEAP = 8;

/**
 * Calls `draw` with the seconds since the last call, until the returned function is called. Where drawing is slow,
 * as without a graphics card, it leaves frames out so that half of the time stays free for the players' input.
 */
export function startRenderLoop(draw: (seconds: number) => void, viewCount: () => number): () => void {
  let drawnAt: number | undefined;
  let restsUntil = 0;
  let frame = requestAnimationFrame(onFrame);

  function onFrame(now: number): void {
    frame = requestAnimationFrame(onFrame);
    const start = performance.now();
    if (start < restsUntil) return;
    draw(Math.min((now - (drawnAt ?? now)) / 1000, LONGEST_STEP));
    drawnAt = now;
    const cost = (performance.now() - start) * viewCount();
    restsUntil = cost < CHEAP ? 0 : start + Math.min(2 * cost, 1000);
  }

  return () => cancelAnimationFrame(frame);
}
