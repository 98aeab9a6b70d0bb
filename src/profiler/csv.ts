import { endOf, partInFrame, ROUNDING_NOISE, type Marker, type Recording } from "./recording.ts";

// A spreadsheet would run a cell that starts like a formula.
const textCell = (text: string): string => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;

const outlasts = (parent: Marker, child: Marker): boolean => endOf(parent) + ROUNDING_NOISE >= endOf(child);

/** The milliseconds of each marker in each frame, by its path, such as `main > update > physics`. */
function totalsByPath({ frames, threads }: Recording): Map<string, Float64Array> {
  const totals = new Map<string, Float64Array>();
  for (const thread of threads) {
    const latestAtDepth: (Marker | undefined)[] = [];
    let first = 0;
    for (const marker of thread.markers) {
      latestAtDepth.length = marker.depth;
      // A worker sends a marker when it ends, so a parent may be missing. An earlier one must not be taken for it.
      const parents = Array.from(latestAtDepth, (parent) =>
        parent && outlasts(parent, marker) ? parent.name : "?",
      );
      latestAtDepth.push(marker);
      const column = [thread.name, ...parents, marker.name].join(" > ");
      const total = totals.get(column) ?? new Float64Array(frames.length);
      totals.set(column, total);
      while (first + 1 < frames.length && frames[first + 1]!.start <= marker.start) first++;
      for (let row = first; (frames[row]?.start ?? Infinity) < endOf(marker); row++) {
        total[row]! += partInFrame(marker, frames[row]!)?.duration ?? 0;
      }
    }
  }
  return totals;
}

/** One row a frame and one column a marker, in milliseconds. */
export function profileToCsv(recording: Recording): string {
  const totals = totalsByPath(recording);
  const origin = recording.frames[0]?.start ?? 0;
  const header = ["frame", "start", "duration", ...[...totals.keys()].map(textCell)];
  const rows = recording.frames.map(({ index, start, duration }, row) => {
    const times = [start - origin, duration, ...[...totals.values()].map((total) => total[row]!)];
    return [index, ...times.map((time) => time.toFixed(3))];
  });
  return [header, ...rows].map((cells) => `${cells.join(",")}\r\n`).join("");
}
