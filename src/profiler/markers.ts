/** What code needs in order to be profiled. `<Paddock>`, `Host` and `connectDirectory` take one. */
export interface Markers {
  /** Opens a marker inside the one that is open: up to 64 deep, with up to 4,096 different names. */
  begin(name: string): void;
  /** Closes the marker that was opened last. */
  end(): void;
}

export const MAX_DEPTH = 64;
export const MAX_NAMES = 4096;

/** A marker is four numbers in a Float64Array, at these offsets. */
export const START = 0;
export const END = 1;
export const NAME = 2;
export const DEPTH = 3;
export const FIELDS = 4;
