import { every, type Clock } from "../../../transport/clock.ts";

const SILENT_SECONDS = 5;
const BUSY_SECONDS = 20;

/**
 * Calls `giveUp` once a relay has been silent for five seconds, or has sent other events for twenty. It counts ticks
 * rather than time, so that a page that was itself stalled does not blame the relay. Returns a function that cancels.
 */
export function awaitAnswer(
  clock: Clock,
  eventsHeard: () => number,
  giveUp: (seconds: number) => void,
): () => void {
  let [seconds, silentSeconds, heard] = [0, 0, eventsHeard()];
  const cancel = every(clock, 1000, () => {
    silentSeconds = eventsHeard() === heard ? silentSeconds + 1 : 0;
    heard = eventsHeard();
    if (++seconds < BUSY_SECONDS && silentSeconds < SILENT_SECONDS) return;
    cancel();
    giveUp(seconds);
  });
  return cancel;
}
