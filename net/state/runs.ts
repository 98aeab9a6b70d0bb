/**
 * An array after a change is described by runs: stretches that are kept from the old array, and stretches
 * of new items. A push, a splice and a move each take a few runs, however long the array is.
 */
export interface Run {
  /** Where the stretch starts in the old array, or `NEW`. */
  from: number;
  count: number;
}

export const NEW = -1;

/** Adds a stretch, joining it to the last run where it continues it. */
export function addRun(runs: Run[], from: number, count: number): void {
  if (count === 0) return;
  const last = runs.at(-1);
  const continues = last && (last.from === NEW ? from === NEW : from === last.from + last.count);
  if (continues) last.count += count;
  else runs.push({ from, count });
}

/** Changes `items` in place. A leading run that stays where it is costs nothing. */
export function rearrange<Value>(items: Value[], runs: readonly Run[], inserted: readonly Value[]): void {
  const start = runs[0]?.from === 0 ? runs[0].count : 0;
  const old = items.slice(start);
  let at = start;
  let nextInserted = 0;
  for (const { from, count } of start > 0 ? runs.slice(1) : runs) {
    for (let offset = 0; offset < count; offset++) {
      items[at++] = from === NEW ? inserted[nextInserted++]! : old[from - start + offset]!;
    }
  }
  items.length = at;
}

/** The items that no run keeps. Throws if runs overlap or reach past the end. */
export function droppedBy<Value>(items: readonly Value[], runs: readonly Run[]): Value[] {
  const kept = runs.filter((run) => run.from !== NEW).sort((a, b) => a.from - b.from);
  const dropped: Value[] = [];
  let at = 0;
  for (const { from, count } of kept) {
    if (from < at || from + count > items.length) throw new RangeError("its runs do not fit the array");
    while (at < from) dropped.push(items[at++]!);
    at += count;
  }
  while (at < items.length) dropped.push(items[at++]!);
  return dropped;
}

/** The runs that have the effect of `first` followed by `second`. */
export function composeRuns(first: readonly Run[], second: readonly Run[]): Run[] {
  let length = 0;
  const starts = first.map((run) => (length += run.count) - run.count);
  const runs: Run[] = [];
  for (const { from, count } of second) {
    if (from === NEW) {
      addRun(runs, NEW, count);
      continue;
    }
    for (let at = from, index = lastAtMost(starts, from); at < from + count; index++) {
      const source = first[index]!;
      const skipped = at - starts[index]!;
      const taken = Math.min(source.count - skipped, from + count - at);
      addRun(runs, source.from === NEW ? NEW : source.from + skipped, taken);
      at += taken;
    }
  }
  return runs;
}

/** The runs of an array that keeps its length, and has new items at `indexes`. */
export function runsReplacing(indexes: Iterable<number>, length: number): Run[] {
  const runs: Run[] = [];
  let at = 0;
  for (const index of Uint32Array.from(indexes).sort()) {
    addRun(runs, at, index - at);
    addRun(runs, NEW, 1);
    at = index + 1;
  }
  addRun(runs, at, length - at);
  return runs;
}

function lastAtMost(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
