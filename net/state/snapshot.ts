import type { Rule } from "./hints.ts";
import { ArrayNode, isNode, itemAt, Leaf, type Item, type Key, type StateNode } from "./nodes.ts";

type Reader = (item: Item, outer: Rule, key: Key) => unknown;

function readItems(node: StateNode, read: Reader): object {
  const { rule } = node;
  if (node instanceof ArrayNode) return node.data.map((item, index) => read(item, rule, index));
  const record: Record<string, unknown> = {};
  for (const key in node.data) record[key] = read(node.data[key]!, rule, key);
  return record;
}

/** An item as a game reads it. Whatever has not changed since the last call is the same object. */
export const snapshotOf: Reader = (item, outer, key) => {
  if (typeof item === "number") return outer.child(key).round(item);
  if (typeof item !== "object" || item === null) return item;
  if (!(item instanceof Leaf) && item.isSnapshotStale) {
    item.snapshot = readItems(item, snapshotOf);
    item.isSnapshotStale = false;
  }
  return item.snapshot;
};

/** An item as plain data that shares nothing with the state or its snapshots. */
export const copyOf: Reader = (item, outer, key) => {
  if (item instanceof Leaf) return Leaf.copy(item.value);
  return isNode(item) ? readItems(item, copyOf) : snapshotOf(item, outer, key);
};

export function markSnapshotStale(node: StateNode | undefined): void {
  for (; node && !node.isSnapshotStale; node = node.parent) node.isSnapshotStale = true;
}

/**
 * Gives `next` the snapshots of `previous` wherever the two are equal, so that a whole state from a new
 * host leaves unchanged parts their identity. Returns whether they are equal throughout.
 */
export function inheritSnapshots(next: StateNode, previous: StateNode): boolean {
  const [keys, oldKeys] = [Object.keys(next.data), Object.keys(previous.data)];
  let isEqual = keys.length === oldKeys.length;
  if (next.constructor !== previous.constructor) return false;
  keys.forEach((name, index) => {
    const key = next instanceof ArrayNode ? index : name;
    const [item, old] = [itemAt(next, key)!, itemAt(previous, key)];
    let isSame: boolean;
    if (isNode(item)) isSame = isNode(old) && inheritSnapshots(item, old);
    else if (item instanceof Leaf) isSame = old instanceof Leaf && item.equals(old.value);
    else isSame = Object.is(item, typeof old === "number" ? previous.rule.child(key).round(old) : old);
    if (isSame && old instanceof Leaf) (next.data as Record<Key, Item>)[key] = old;
    isEqual &&= isSame && name === oldKeys[index];
  });
  if (isEqual && !previous.isSnapshotStale) {
    next.snapshot = previous.snapshot;
    next.isSnapshotStale = false;
  }
  return isEqual;
}
