/** A named stretch of work. Times are milliseconds on the main thread's clock. */
export interface Marker {
  /** What `begin` was given. */
  name: string;
  /** 0 for a marker that is inside no other. */
  depth: number;
  /** When `begin` was called. */
  start: number;
  /** The time until `end` was called. */
  duration: number;
}

/** One render frame, from a call of the profiler's `frame()` to the next. Times are in milliseconds. */
export interface Frame {
  /** Counts from 0 since the last reset. */
  index: number;
  /** When it began. */
  start: number;
  /** How long it took. */
  duration: number;
}

/** A copy of what a profiler holds, as plain data. */
export interface Recording {
  /** Oldest first. */
  frames: Frame[];
  /** The main thread comes first. Markers are in order of time, each parent before its children. */
  threads: { name: string; markers: Marker[] }[];
}

/** Sums and differences of timestamps are off by less than this, in milliseconds. */
export const ROUNDING_NOISE = 1e-6;

export const endOf = ({ start, duration }: Marker | Frame): number => start + duration;

/** The part of a marker that lies in a frame, if any does. */
export function partInFrame(marker: Marker, frame: Frame): Marker | undefined {
  const frameEnd = endOf(frame);
  const start = Math.max(marker.start, frame.start);
  const duration = Math.min(endOf(marker), frameEnd) - start;
  const startsInside = marker.start >= frame.start && marker.start < frameEnd;
  return duration > 0 || startsInside ? { ...marker, start, duration } : undefined;
}
