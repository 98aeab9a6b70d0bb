import { frameRatesOf, type FrameRates } from "./frame-rates.ts";
import { END, START, type Markers } from "./markers.ts";
import { endOf, type Frame, type Recording } from "./recording.ts";
import { Ring } from "./ring.ts";
import { Track } from "./track.ts";
import { receiveBatch } from "./worker-markers.ts";

/** What `makeProfiler` takes. */
export interface ProfilerOptions {
  /** How many frames are kept: 1,800 unless given. */
  frames?: number;
  /** How many markers are kept for each thread, at 32 bytes each: 65,536 unless given. */
  markers?: number;
  /** Milliseconds, for tests in virtual time. Workers always read `performance.now()`. */
  clock?: () => number;
}

/** Records where the time of each render frame goes. */
export interface Profiler extends Markers {
  /** Ends the current frame and starts the next. */
  frame(): void;
  /** Calls `frame()` on every animation frame until the returned function is called. */
  followAnimationFrames(): () => void;
  /** Keeps no new frames or markers until `resume()`. */
  pause(): void;
  /** Continues after `pause()`. */
  resume(): void;
  /** Forgets every frame and marker. */
  reset(): void;
  /** A port to transfer to a worker, which hands it to `connectProfiler`. */
  addThread(name: string): MessagePort;
  /** The rates over all the frames that are kept. */
  frameRates(): FrameRates;
  /** Copies the latest frames, or all, with their markers. Frames whose markers were overwritten are left out. */
  capture(frames?: number): Recording;
  /** Closes the workers' ports. */
  dispose(): void;
}

function checkedCount(name: string, count: number): number {
  if (Number.isInteger(count) && count >= 1 && count <= 2 ** 24) return count;
  throw new RangeError(`The profiler's "${name}" must be a whole number from 1 to ${2 ** 24}, not ${count}`);
}

/**
 * Records nested markers frame by frame, in memory that is set aside once.
 * @example profiler.begin("physics"); step(); profiler.end(); profiler.frame();
 */
export function makeProfiler(options: ProfilerOptions = {}): Profiler {
  const clock = options.clock ? { now: options.clock } : performance;
  const capacity = checkedCount("markers", options.markers ?? 65_536);
  const frames = new Ring(checkedCount("frames", options.frames ?? 1800), 2);
  const main = new Track(capacity, clock);
  const threads: { name: string; track: Track; port?: MessagePort }[] = [{ name: "main", track: main }];
  let frameCount = 0;
  let frameStart: number | undefined;
  let running = true;

  function frame(): void {
    if (!running) return;
    const now = clock.now();
    if (frameStart !== undefined) {
      const row = frames.add();
      frames.values[row + START] = frameStart;
      frames.values[row + END] = now;
      frameCount++;
    }
    frameStart = now;
  }

  const dropCurrentFrame = (): void => void (frameStart = undefined);

  function latestFrames(count = Infinity): Frame[] {
    const length = Math.min(count, frames.length);
    return Array.from({ length }, (_, place) => {
      const age = length - 1 - place;
      const start = frames.read(age, START);
      return { index: frameCount - 1 - age, start, duration: frames.read(age, END) - start };
    });
  }

  return {
    begin: (name) => main.begin(name),
    end: () => main.end(running),
    frame,
    followAnimationFrames() {
      let request = requestAnimationFrame(function tick() {
        frame();
        request = requestAnimationFrame(tick);
      });
      // A hidden page draws nothing, and its absence is not a slow frame.
      document.addEventListener("visibilitychange", dropCurrentFrame);
      return () => {
        cancelAnimationFrame(request);
        document.removeEventListener("visibilitychange", dropCurrentFrame);
        dropCurrentFrame();
      };
    },
    pause() {
      running = false;
      dropCurrentFrame();
    },
    resume() {
      running = true;
    },
    reset() {
      frames.clear();
      frameCount = 0;
      dropCurrentFrame();
      for (const { track } of threads) track.closed.clear();
    },
    addThread(name) {
      const { port1, port2 } = new MessageChannel();
      const track = new Track(capacity, clock);
      port1.onmessage = ({ data }) => receiveBatch(track, data, running);
      threads.push({ name, track, port: port1 });
      return port2;
    },
    frameRates: () => frameRatesOf(latestFrames().map(({ duration }) => duration)),
    capture(count) {
      // A frame that has lost markers to the ring would look faster than it was.
      const completeSince = Math.max(...threads.map(({ track }) => track.completeSince));
      const latest = latestFrames(count);
      const kept = latest.filter((frame) => frame.start >= completeSince || frame === latest.at(-1));
      const [first, last] = [kept[0], kept.at(-1)];
      return {
        frames: kept,
        threads: threads.map(({ name, track }) => ({
          name,
          markers: first && last ? track.between(first.start, endOf(last)) : [],
        })),
      };
    },
    dispose() {
      for (const { port } of threads) port?.close();
    },
  };
}
