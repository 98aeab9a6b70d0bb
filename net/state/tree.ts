import { ArrayNode, isNode, itemAt, RecordNode, sizeOf } from "./nodes.ts";
import type { Item, Key, StateNode } from "./nodes.ts";
import { droppedBy, rearrange, type Run } from "./runs.ts";
import { markSnapshotStale } from "./snapshot.ts";

/** Sets a record's key or an existing index of an array. Without an item it removes the key. */
export interface Write {
  node: StateNode;
  key: Key;
  item: Item | undefined;
}

export interface Rearrangement {
  node: ArrayNode;
  runs: Run[];
  inserted: Item[];
}

/** The host's `setState` and a guest's message both become a list of edits, checked before any is made. */
export type Edit = Write | Rearrangement;

/** Told of each edit once it is made. `previous` is what a write replaced. */
export type EditListener = (edit: Edit, previous: Item | undefined) => void;

const sum = (items: Item[]): number => items.reduce<number>((size, item) => size + sizeOf(item), 0);

function growthOfWrite(key: Key, previous: Item | undefined, item: Item | undefined): number {
  if (previous === undefined) return item === undefined ? 0 : sizeOf(key) + sizeOf(item);
  return (item === undefined ? -sizeOf(key) : sizeOf(item)) - sizeOf(previous);
}

const growthOf = (edit: Edit): number =>
  "runs" in edit
    ? sum(edit.inserted) - sum(droppedBy(edit.node.data, edit.runs))
    : growthOfWrite(edit.key, itemAt(edit.node, edit.key), edit.item);

/** One machine's copy of the state. */
export class Tree {
  readonly nodes = new Map<number, StateNode>();
  /** Ids are never used twice, so a late message cannot reach the wrong node. */
  nextId = 0;
  #size: number;

  constructor(readonly root: RecordNode) {
    this.#attach(root, undefined, "");
    this.#size = sizeOf(root);
  }

  /** Throws, and changes nothing, if the state would grow past `maxSize`. */
  apply(edits: readonly Edit[], maxSize: number, listener: EditListener): void {
    this.#checkSize(edits, maxSize);
    for (const edit of edits) {
      if (!edit.node.isLive) continue;
      if ("runs" in edit) this.#rearrange(edit, listener);
      else this.#write(edit, listener);
    }
  }

  #checkSize(edits: readonly Edit[], maxSize: number): void {
    // Leaving out what the edits replace is quicker, and enough for a state that is not near the limit.
    let size = this.#size;
    for (const edit of edits)
      size += "runs" in edit ? sum(edit.inserted) : growthOfWrite(edit.key, undefined, edit.item);
    if (size <= maxSize) return;
    size = edits.reduce((total, edit) => total + growthOf(edit), this.#size);
    if (size > maxSize && size > this.#size) {
      throw new RangeError(`The state takes ${size} bytes; the limit is ${maxSize}`);
    }
  }

  #write(edit: Write, listener: EditListener): void {
    const { node, key, item } = edit;
    const data = node.data as Record<Key, Item>;
    const previous = data[key];
    this.#size += growthOfWrite(key, previous, item);
    if (item === undefined) {
      if (previous === undefined) return;
      delete data[key];
      node.fastTicks?.delete(key);
    } else data[key] = item;
    if (typeof item === "number" && typeof previous === "number") {
      if (node.rule.child(key).roundsAlike(item, previous)) return;
    } else {
      if (item === previous) return;
      this.#detach(previous);
      this.#attach(item, node, key);
    }
    markSnapshotStale(node);
    listener(edit, previous);
  }

  #rearrange(edit: Rearrangement, listener: EditListener): void {
    const { node, runs, inserted } = edit;
    const dropped = droppedBy(node.data, runs);
    this.#size += sum(inserted) - sum(dropped);
    for (const item of dropped) this.#detach(item);
    rearrange(node.data, runs, inserted);
    for (const item of inserted) this.#attach(item, node, node.data.length - 1);
    markSnapshotStale(node);
    listener(edit, undefined);
  }

  #attach(item: Item | undefined, parent: StateNode | undefined, place: Key): void {
    if (!isNode(item)) return;
    if (item.id < 0) item.id = this.nextId;
    this.nextId = Math.max(this.nextId, item.id + 1);
    item.isLive = true;
    item.parent = parent;
    item.place = place;
    this.nodes.set(item.id, item);
    if (item instanceof RecordNode) for (const key in item.data) this.#attach(item.data[key], item, key);
    else item.data.forEach((inner, index) => this.#attach(inner, item, index));
  }

  #detach(item: Item | undefined): void {
    if (!isNode(item)) return;
    item.isLive = false;
    this.nodes.delete(item.id);
    for (const inner of item instanceof ArrayNode ? item.data : Object.values(item.data)) this.#detach(inner);
  }
}
