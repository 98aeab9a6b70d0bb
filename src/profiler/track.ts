import { DEPTH, END, FIELDS, MAX_DEPTH, MAX_NAMES, NAME, START } from "./markers.ts";
import type { Marker } from "./recording.ts";
import { Ring } from "./ring.ts";

/**
 * The markers of one thread, in the order in which they ended.
 * Times go from the clock straight into typed arrays: a fraction passed to a function may be boxed on the heap.
 */
export class Track {
  readonly closed: Ring;
  readonly names: string[] = [];
  depth = 0;
  readonly #clock: { now(): number };
  readonly #nameIds = new Map<string, number>();
  readonly #openStarts = new Float64Array(MAX_DEPTH);
  readonly #openNames = new Uint16Array(MAX_DEPTH);

  constructor(capacity: number, clock: { now(): number }) {
    this.closed = new Ring(capacity, FIELDS);
    this.#clock = clock;
  }

  begin(name: string): void {
    if (this.depth === MAX_DEPTH) {
      const parent = this.names[this.#openNames[MAX_DEPTH - 1]!];
      throw new RangeError(
        `Markers nest more than ${MAX_DEPTH} deep: does begin("${parent}") lack its end()?`,
      );
    }
    this.#openNames[this.depth] = this.#nameIds.get(name) ?? this.#addName(name);
    this.#openStarts[this.depth++] = this.#clock.now();
  }

  end(keep: boolean): void {
    if (this.depth === 0) throw new Error("The profiler's end() was called with no marker open");
    const depth = --this.depth;
    if (!keep) return;
    const { values } = this.closed;
    const row = this.closed.add();
    values[row + END] = this.#clock.now();
    values[row + START] = this.#openStarts[depth]!;
    values[row + NAME] = this.#openNames[depth]!;
    values[row + DEPTH] = depth;
  }

  /** Markers that ended before this time may have been overwritten. */
  get completeSince(): number {
    const { closed } = this;
    return closed.length < closed.capacity ? -Infinity : closed.read(closed.length - 1, END);
  }

  /** Each marker that touches the span, parents first. One that is still open lasts until `to`. */
  between(from: number, to: number): Marker[] {
    const found: Marker[] = [];
    const add = (name: number, depth: number, start: number, end: number): void => {
      if (start < to) found.push({ name: this.names[name]!, depth, start, duration: end - start });
    };
    const { closed } = this;
    for (let age = 0; age < closed.length && closed.read(age, END) >= from; age++) {
      add(closed.read(age, NAME), closed.read(age, DEPTH), closed.read(age, START), closed.read(age, END));
    }
    found.reverse();
    for (let depth = this.depth - 1; depth >= 0; depth--) {
      add(this.#openNames[depth]!, depth, this.#openStarts[depth]!, to);
    }
    return parentsFirst(found);
  }

  #addName(name: string): number {
    if (this.names.length === MAX_NAMES) {
      throw new RangeError(
        `"${name}" is one marker name more than ${MAX_NAMES}: keep changing values out of names`,
      );
    }
    this.#nameIds.set(name, this.names.length);
    return this.names.push(name) - 1;
  }
}

// Sorting by time would not do: browsers round the clock, so short markers often share a start.
function parentsFirst(childrenFirst: Marker[]): Marker[] {
  const reversed: Marker[] = [];
  const waiting: Marker[] = [];
  for (const marker of childrenFirst.toReversed()) {
    while (waiting.length > 0 && waiting.at(-1)!.depth >= marker.depth) reversed.push(waiting.pop()!);
    waiting.push(marker);
  }
  return [...waiting, ...reversed.reverse()];
}
