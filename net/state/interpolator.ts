import { isRecord } from "../codec/kind-of.ts";

/** Options of `createInterpolator`. Times are in milliseconds. */
export interface InterpolatorOptions<Value> {
  /**
   * The value a share `t` of the way from `a` to `b`. By default numbers are mixed linearly, inside arrays
   * and objects too, and anything else changes when `b` is reached. Give your own for angles.
   */
  mix?: (a: Value, b: Value, t: number) => Value;
  /** The least delay. 0 by default. */
  minDelay?: number;
  /** The greatest delay. 500 by default. */
  maxDelay?: number;
}

/** Plays another machine's values back slightly in the past, so that they move smoothly. */
export interface Interpolator<Value> {
  /** Adds the value that the sender had at `time`, by its `session.now()`. Any order will do. */
  push(time: number, value: Value): void;
  /** The value to draw now. It holds the newest when no more come, and is undefined before the first. */
  read(): Value | undefined;
  /** How many milliseconds in the past `read` is. */
  readonly delay: number;
  /** Forgets the values so far, so that a teleport is not drawn as a glide. */
  clear(): void;
}

/** How many arrivals the delay is judged by. */
const WINDOW = 120;
/** The share of those that the delay is long enough for. */
const COVERED = 0.97;
/** Playback runs at most this much slower or faster than real time while the delay adapts. */
const [SLOW_DOWN, SPEED_UP] = [0.25, 0.05];
const MAX_SAMPLES = 1024;

function mixDeeply(a: unknown, b: unknown, t: number): unknown {
  if (typeof a === "number" && typeof b === "number") return a + (b - a) * t;
  if (Array.isArray(a) && Array.isArray(b)) return a.map((item, index) => mixDeeply(item, b[index], t));
  if (!isRecord(a) || !isRecord(b)) return a;
  return Object.fromEntries(Object.entries(a).map(([key, item]) => [key, mixDeeply(item, b[key], t)]));
}

/**
 * A buffer for one remote value, such as a kart's position. Its delay follows the link: long enough that
 * the next value has nearly always arrived, and no longer.
 *
 * @example
 * const kart = createInterpolator<{ x: number }>(session);
 * session.on("kart", ({ at, x }) => kart.push(at, { x }));
 * draw(kart.read());
 */
export function createInterpolator<Value>(
  clock: { now(): number },
  options: InterpolatorOptions<Value> = {},
): Interpolator<Value> {
  const { mix = mixDeeply as NonNullable<typeof options.mix>, minDelay = 0, maxDelay = 500 } = options;
  if (!(minDelay >= 0 && maxDelay >= minDelay)) {
    throw new RangeError(`An interpolator needs 0 <= minDelay <= maxDelay, not ${minDelay} and ${maxDelay}`);
  }
  let samples: { time: number; value: Value }[] = [];
  /** For each recent arrival, the delay with which playback would just not have run dry before it. */
  const needs: number[] = [];
  let [delay, target] = [minDelay, minDelay];
  let lastRead: number | undefined;

  function noteNeed(need: number): void {
    if (needs.push(need) > WINDOW) needs.shift();
    const covering = needs.toSorted((a, b) => a - b)[Math.floor(needs.length * COVERED)]!;
    target = Math.min(maxDelay, Math.max(minDelay, covering));
    if (needs.length <= 2) delay = target;
  }

  return {
    push(time, value) {
      const now = clock.now();
      // The time comes from another machine. One far ahead would stay the newest for good.
      if (!Number.isFinite(time) || time > now + Math.max(1000, maxDelay)) return;
      const newest = samples.at(-1);
      if (newest && time > newest.time) {
        // A sender that paused says nothing about the link, and its value was at rest until just now.
        if (time - newest.time <= maxDelay) noteNeed(now - newest.time);
        else
          samples.push({
            time: Math.min(time - 1, Math.max(newest.time + 1, now - delay)),
            value: newest.value,
          });
      }
      const before = samples.findLastIndex((sample) => sample.time <= time);
      if (samples[before]?.time === time) samples[before].value = value;
      else samples.splice(before + 1, 0, { time, value });
      if (samples.length > MAX_SAMPLES) samples.shift();
    },
    read() {
      const now = clock.now();
      const elapsed = now - (lastRead ?? -Number.MAX_VALUE);
      lastRead = now;
      delay += Math.max(-SPEED_UP * elapsed, Math.min(SLOW_DOWN * elapsed, target - delay));
      const time = now - delay;
      const passed = samples.findLastIndex((sample) => sample.time <= time);
      if (passed > 0) samples.splice(0, passed);
      const [a, b] = samples;
      if (!a || !b || time <= a.time) return a?.value;
      return mix(a.value, b.value, (time - a.time) / (b.time - a.time));
    },
    get delay() {
      return delay;
    },
    clear() {
      samples = [];
    },
  };
}
