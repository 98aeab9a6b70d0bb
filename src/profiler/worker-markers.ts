import { END, FIELDS, START, type Markers } from "./markers.ts";
import { Track } from "./track.ts";

/** A worker collects markers for this many milliseconds, and sends them together. */
export const BATCH_INTERVAL = 100;
const BATCH_SIZE = 1024;

interface Batch {
  values: Float64Array;
  count: number;
  newNames: string[];
  timeOrigin: number;
}

/** A worker's end of a profiler. */
export interface WorkerMarkers extends Markers {
  /** Sends what is waiting and closes the port. */
  close(): void;
}

/**
 * Records a worker's markers for the profiler that made `port`.
 * @example onmessage = ({ data }) => { markers = connectProfiler(data.profilerPort); };
 */
export function connectProfiler(port: MessagePort): WorkerMarkers {
  const track = new Track(BATCH_SIZE, performance);
  const { closed } = track;
  let namesSent = 0;

  function send(): void {
    if (closed.length === 0) return;
    port.postMessage({
      values: closed.values,
      count: closed.length,
      newNames: track.names.slice(namesSent),
      timeOrigin: performance.timeOrigin,
    } satisfies Batch);
    namesSent = track.names.length;
    closed.clear();
  }

  const timer = setInterval(send, BATCH_INTERVAL);
  return {
    begin: (name) => track.begin(name),
    end() {
      track.end(true);
      // A worker that never yields runs no timer, so the age of the batch is checked here too.
      const age = closed.values[(closed.length - 1) * FIELDS + END]! - closed.values[END]!;
      if (closed.length === BATCH_SIZE || age > BATCH_INTERVAL) send();
    },
    close() {
      clearInterval(timer);
      send();
      port.close();
    },
  };
}

/** Adds a worker's batch to its track on the main thread, whose clock started at another moment. */
export function receiveBatch(track: Track, batch: Batch, keep: boolean): void {
  track.names.push(...batch.newNames);
  if (!keep) return;
  const shift = batch.timeOrigin - performance.timeOrigin;
  const { values } = track.closed;
  for (let from = 0; from < batch.count * FIELDS; from += FIELDS) {
    const row = track.closed.add();
    for (let field = 0; field < FIELDS; field++) values[row + field] = batch.values[from + field]!;
    values[row + START]! += shift;
    values[row + END]! += shift;
  }
}
