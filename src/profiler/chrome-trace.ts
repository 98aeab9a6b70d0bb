import type { Recording } from "./recording.ts";

const microseconds = (milliseconds: number): number => Math.round(milliseconds * 1000);

/** JSON in the Trace Event format, which Chrome's Performance panel and Perfetto open. */
export function profileToChromeTrace({ frames, threads }: Recording): string {
  const frameMarkers = frames.map((frame) => ({ ...frame, name: `Frame ${frame.index}` }));
  const traceEvents = [{ name: "frames", markers: frameMarkers }, ...threads].flatMap((thread, index) => {
    const place = { pid: 1, tid: index + 1 };
    return [
      { ...place, ph: "M", cat: "__metadata", name: "thread_name", ts: 0, args: { name: thread.name } },
      ...thread.markers.map(({ name, start, duration }) => {
        const ts = microseconds(start);
        // Rounding the end, not the duration, keeps each child inside its parent.
        const dur = microseconds(start + duration) - ts;
        return { ...place, ph: "X", cat: "paddock", name, ts, dur, args: {} };
      }),
    ];
  });
  return JSON.stringify({ traceEvents, displayTimeUnit: "ms" });
}
