export { profileToChromeTrace } from "./chrome-trace.ts";
export { profileToCsv } from "./csv.ts";
export type { FrameRates } from "./frame-rates.ts";
export type { Markers } from "./markers.ts";
export { makeProfiler, type Profiler, type ProfilerOptions } from "./profiler.ts";
export type { Frame, Marker, Recording } from "./recording.ts";
export { connectProfiler, type WorkerMarkers } from "./worker-markers.ts";
