import { makeProfiler, type ProfilerOptions } from "../../../src/profiler/index.ts";

/** A profiler in its first frame, on a clock that only `wait` and `spend` move. */
export function virtualProfiler(options: ProfilerOptions = {}) {
  let now = 1000;
  const profiler = makeProfiler({ ...options, clock: () => now });
  const wait = (milliseconds: number) => void (now += milliseconds);
  const spend = (name: string, work: number | (() => void)) => {
    profiler.begin(name);
    if (typeof work === "number") wait(work);
    else work();
    profiler.end();
  };
  profiler.frame();
  return { profiler, wait, spend };
}
