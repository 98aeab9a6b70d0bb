import { isRecord } from "../codec/kind-of.ts";
import { draftBehind } from "./draft.ts";
import { ArrayNode, isNode, isPrimitive, itemAt, Leaf, RecordNode, type Item } from "./nodes.ts";
import { NEW } from "./runs.ts";

/** So many equal primitives in a row are taken for a stretch that has moved, rather than chance. */
const CONVINCING_RUN = 4;
const NEARBY = 8;
const HASHED_DEPTH = 3;

/** Whether `value` is `item` itself, its draft or its snapshot. */
function standsFor(value: unknown, item: Item | undefined): boolean {
  if (value === item) return item !== undefined;
  if (!isNode(item) || typeof value !== "object" || value === null) return false;
  return value === item.snapshot || draftBehind(value)?.node === item;
}

const isContainer = (value: unknown): value is object =>
  Array.isArray(value) || (isRecord(value) && !(value instanceof Leaf));

function idOf(value: unknown): unknown {
  const id = isNode(value) ? itemAt(value, "id") : (value as { id?: unknown }).id;
  return isPrimitive(id) ? id : undefined;
}

/** Equal for a node and a value with the same content. A collision costs bytes, never correctness. */
function hashOf(value: unknown, depth = HASHED_DEPTH): number {
  if (typeof value === "number") return (value * 8191) ^ (value / 2 ** 19);
  let hash = value === true ? 1 : 0;
  const mix = (part: number) => (hash = Math.imul(hash ^ (hash >>> 15), 0x01000193) + part) | 0;
  if (typeof value === "string") for (let at = 0; at < value.length; at++) mix(value.charCodeAt(at));
  else if (depth > 0 && isContainer(value)) {
    for (const inner of Object.values(isNode(value) ? value.data : value)) mix(hashOf(inner, depth - 1));
  }
  return hash;
}

class Matching {
  /** For each value, the index of the old item that it continues, or `NEW`. */
  readonly sources: Int32Array;
  readonly #isTaken: Uint8Array;

  constructor(
    readonly items: readonly Item[],
    readonly values: readonly unknown[],
  ) {
    this.sources = new Int32Array(values.length).fill(NEW);
    this.#isTaken = new Uint8Array(items.length);
  }

  isFree(source: number | undefined): source is number {
    return source !== undefined && this.#isTaken[source] === 0;
  }

  /** Asks `choose` about each unmatched value. `aligned` is where it would be if it moved with the last. */
  pass(choose: (value: unknown, aligned: number, index: number) => number | undefined): void {
    let shift = 0;
    for (let index = 0; index < this.values.length; index++) {
      if (this.sources[index] === NEW) {
        const source = choose(this.values[index], index + shift, index);
        if (!this.isFree(source)) continue;
        this.sources[index] = source;
        this.#isTaken[source] = 1;
      }
      shift = this.sources[index]! - index;
    }
  }
}

function matchByIdentity(matching: Matching): void {
  const { items } = matching;
  let indexes: Map<unknown, number> | undefined;
  matching.pass((value, aligned) => {
    if (typeof value !== "object" || value === null) return undefined;
    if (standsFor(value, items[aligned])) return aligned;
    if (!indexes) {
      indexes = new Map();
      for (const [index, item] of items.entries()) {
        if (!isPrimitive(item)) indexes.set(item, index);
        if (isNode(item)) indexes.set(item.snapshot, index);
      }
    }
    return indexes.get(draftBehind(value)?.node ?? value);
  });
}

/** By `id` where objects have one, and otherwise by what they hold. */
function matchByContent(matching: Matching): void {
  const signatureOf = (value: unknown) => idOf(value) ?? hashOf(value);
  let candidates: Map<unknown, number[]> | undefined;
  matching.pass((value, aligned) => {
    if (!isContainer(value)) return undefined;
    const signature = signatureOf(value);
    const inPlace = matching.items[aligned];
    if (matching.isFree(aligned) && isNode(inPlace) && signatureOf(inPlace) === signature) return aligned;
    if (!candidates) {
      candidates = new Map();
      for (let index = matching.items.length - 1; index >= 0; index--) {
        if (!matching.isFree(index) || !isNode(matching.items[index])) continue;
        const key = signatureOf(matching.items[index]);
        if (!candidates.get(key)?.push(index)) candidates.set(key, [index]);
      }
    }
    const equal = candidates.get(signature) ?? [];
    while (equal.length > 0 && !matching.isFree(equal.at(-1))) equal.pop();
    return equal.pop();
  });
}

function matchByPosition(matching: Matching): void {
  const { items, values } = matching;
  let firstIndexes: Map<unknown, number> | undefined;
  matching.pass((value, aligned, index) => {
    const item = items[aligned];
    if (!isPrimitive(value)) {
      if (item instanceof Leaf) return aligned;
      return isNode(item) && isContainer(value) && idOf(item) === idOf(value) ? aligned : undefined;
    }
    if (value === item) return aligned;
    const startsRun = (source: number | undefined): boolean => {
      if (!matching.isFree(source)) return false;
      for (let offset = 0; offset < CONVINCING_RUN; offset++) {
        if (values[index + offset] !== items[source + offset]) return false;
      }
      return true;
    };
    // One changed value in a stretch that otherwise stays is no reason to look elsewhere.
    if (index + 1 < values.length && values[index + 1] === items[aligned + 1]) return undefined;
    for (let distance = 1; distance <= NEARBY; distance++) {
      if (startsRun(aligned + distance)) return aligned + distance;
      if (startsRun(aligned - distance)) return aligned - distance;
    }
    firstIndexes ??= new Map(items.map((old, at) => [old, at] as const).reverse());
    return [index, firstIndexes.get(value)].find(startsRun);
  });
}

/** How many values at the start, and how many at the end, are the old items themselves. */
export function countUntouched(items: readonly Item[], values: readonly unknown[]): [number, number] {
  const shorter = Math.min(items.length, values.length);
  let [head, foot] = [0, 0];
  while (head < shorter && standsFor(values[head], items[head])) head++;
  while (head + foot < shorter && standsFor(values[values.length - 1 - foot], items[items.length - 1 - foot]))
    foot++;
  return [head, foot];
}

/** For each new value, the index of the old item that it is best seen as a change of, or `NEW`. */
export function matchItems(items: readonly Item[], values: readonly unknown[]): Int32Array {
  const matching = new Matching(items, values);
  if (items.length === 0) return matching.sources;
  matchByIdentity(matching);
  matchByContent(matching);
  matchByPosition(matching);
  return matching.sources;
}

/** Whether `value` can be had by editing `item`, rather than replacing it. */
export const isSameKind = (item: Item | undefined, value: unknown): boolean =>
  item instanceof ArrayNode ? Array.isArray(value) : item instanceof RecordNode && isRecord(value);
