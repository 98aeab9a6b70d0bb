import type { Clock } from "../../transport/clock.ts";
import type { RedialSchedule } from "./directory-socket.ts";

const FIRST_DELAY = 200;
const LONGEST_DELAY = 2000;
/** Firefox's own delay stays under this for the first seven failures, which covers the time that a seat is kept. */
const UNPROBED_DELAY = 5000;
const PROBE_EVERY = 1000;
const PROBE_TIMEOUT = 3000;
/** In case the server is back but no longer answers probes. */
const MAX_PROBES = 30;

/** Spreads out the clients of a server that has restarted. */
const jittered = (delay: number, random: () => number): number => delay * (0.5 + random() / 2);

/** Tries again soon, and then every second or two. */
export const quickRedial =
  (clock: Clock, random: () => number = Math.random): RedialSchedule =>
  (failures, redial) =>
    clock.after(jittered(Math.min(LONGEST_DELAY, FIRST_DELAY * 2 ** failures), random), redial);

/** Whether the server itself answers a plain request to its socket's URL, rather than a proxy that has lost it. */
export const answersHttp = (socketUrl: string): Promise<boolean> =>
  fetch(socketUrl.replace(/^ws/, "http"), {
    method: "HEAD",
    cache: "no-store",
    signal: AbortSignal.timeout(PROBE_TIMEOUT),
  }).then(
    (response) => response.status < 500,
    () => false,
  );

/**
 * For Firefox, which holds back a WebSocket to an address that has failed, half as long again after each failure
 * and up to a minute. Plain requests are not held back, so this waits for one to succeed before it dials. With a
 * server that never answered one, it dials seldom instead.
 */
export function probingRedial(clock: Clock, probe: () => Promise<boolean>): RedialSchedule {
  let canProbe = false;
  void probe().then((isUp) => (canProbe ||= isUp));

  return (failures, redial) => {
    let isCancelled = false;
    let cancelTimer: () => void;
    async function poll(probes: number): Promise<void> {
      const isUp = await probe();
      if (isCancelled) return;
      if (isUp || probes >= MAX_PROBES) redial();
      else cancelTimer = clock.after(jittered(PROBE_EVERY, Math.random), () => void poll(probes + 1));
    }
    // A socket that failed although the probe passed shows that something else answers probes.
    const delay = failures === 0 ? jittered(FIRST_DELAY, Math.random) : UNPROBED_DELAY;
    cancelTimer = clock.after(delay, () => (canProbe ? void poll(1) : redial()));
    return () => {
      isCancelled = true;
      cancelTimer();
    };
  };
}
