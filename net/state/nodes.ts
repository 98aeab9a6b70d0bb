import { kindOf } from "../codec/kind-of.ts";
import type { Rule } from "./hints.ts";

export type Key = string | number;
export type Primitive = null | boolean | number | string;
export type StateNode = RecordNode | ArrayNode;
/** What a record's key or an array's index holds. */
export type Item = Primitive | Leaf | StateNode;

export const MAX_STATE_BYTES = 4 << 20;
export const MAX_NESTING = 32;

/** A date or bytes. These are replaced whole. */
export class Leaf {
  readonly isSnapshotStale = false;
  #snapshot: Date | Uint8Array | undefined;

  constructor(readonly value: Date | Uint8Array) {}

  static copy(value: Date | Uint8Array): Date | Uint8Array {
    return kindOf(value) === "Date" ? new Date(Number(value)) : new Uint8Array(value as Uint8Array);
  }

  get snapshot(): Date | Uint8Array {
    return (this.#snapshot ??= Leaf.copy(this.value));
  }

  equals(other: unknown): boolean {
    const { value } = this;
    if (kindOf(other) !== kindOf(value)) return false;
    if (value instanceof Date) return Number(value) === Number(other);
    const bytes = other as Uint8Array;
    return value.length === bytes.length && value.every((byte, index) => byte === bytes[index]);
  }
}

/** An object or array in the state. Changes name it by its id, which is the same on every machine. */
export abstract class Container {
  id = -1;
  /** False before it is put into the state, and after it has been taken out. */
  isLive = false;
  parent: StateNode | undefined;
  /** Its key in the parent. In an array, the index at which it was last seen. */
  place: Key = "";
  /** What games read. They never get the node itself, so editing a snapshot cannot corrupt it. */
  snapshot: object | undefined;
  isSnapshotStale = true;
  /** The host's `Draft` of this node, kept from one `setState` to the next. */
  draft: unknown;
  /** On a guest: the tick of the newest unreliable value under each key. */
  fastTicks: Map<Key, number> | undefined;

  constructor(
    readonly rule: Rule,
    /** 1 for the root. */
    readonly depth: number,
  ) {}
}

// Nothing is inherited, so a key such as "constructor" reads as absent.
const NO_MEMBERS = Object.create(null) as object;
export const emptyRecord = <Value>(): Record<Key, Value> => Object.create(NO_MEMBERS);

export class RecordNode extends Container {
  readonly data = emptyRecord<Item>();
}

export class ArrayNode extends Container {
  readonly data: Item[] = [];
}

export const isNode = (value: unknown): value is StateNode => value instanceof Container;
export const isPrimitive = (value: unknown): value is Primitive =>
  value === null || (typeof value !== "object" && value !== undefined);
export const itemAt = (node: StateNode, key: Key): Item | undefined => (node.data as Record<Key, Item>)[key];

/** Close to the size as MessagePack, and never above it. */
export function sizeOf(item: Item): number {
  if (typeof item === "number") return Number.isInteger(item) ? (Math.abs(item) < 128 ? 1 : 2) : 9;
  if (typeof item === "string") return 1 + item.length;
  let size = 1;
  if (item instanceof RecordNode) for (const key in item.data) size += sizeOf(key) + sizeOf(item.data[key]!);
  else if (item instanceof ArrayNode) for (const inner of item.data) size += sizeOf(inner);
  else if (item instanceof Leaf) size += item.value instanceof Date ? 5 : item.value.length;
  return size;
}

/** The keys that lead from the root to `node`. */
export function pathOf(node: StateNode): Key[] {
  const { parent } = node;
  if (!parent) return [];
  if (node.isLive && parent instanceof ArrayNode && itemAt(parent, node.place) !== node) {
    parent.data.forEach((item, index) => isNode(item) && (item.place = index));
  }
  return [...pathOf(parent), node.place];
}
