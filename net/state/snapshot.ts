import type { Rule } from "./hints.ts";
import {
  ArrayNode,
  isNode,
  itemAt,
  Leaf,
  type Item,
  type Key,
  type RecordNode,
  type StateNode,
} from "./nodes.ts";

/** An item as a game reads it. Whatever has not changed since the last call is the same object. */
export function snapshotOf(item: Item, outer: Rule, key: Key): unknown {
  if (typeof item === "number") return outer.child(key).round(item);
  if (typeof item !== "object" || item === null) return item;
  if (item.isSnapshotStale) {
    item.snapshot = item instanceof ArrayNode ? snapshotOfArray(item) : snapshotOfRecord(item);
    item.isSnapshotStale = false;
  }
  return item.snapshot;
}

function snapshotOfArray({ data, rule }: ArrayNode): unknown[] {
  const items: unknown[] = data.slice();
  for (let index = 0; index < data.length; index++) {
    const item = data[index]!;
    const isReady = typeof item === "object" && item !== null && !item.isSnapshotStale;
    items[index] = isReady ? item.snapshot : snapshotOf(item, rule, index);
  }
  return items;
}

function snapshotOfRecord({ data, rule }: RecordNode): object {
  const record: Record<string, unknown> = {};
  for (const key in data) record[key] = snapshotOf(data[key]!, rule, key);
  return record;
}

/** An item as plain data that shares nothing with the state or its snapshots. */
export function copyOf(item: Item, outer: Rule, key: Key): unknown {
  if (item instanceof Leaf) return Leaf.copy(item.value);
  if (!isNode(item)) return snapshotOf(item, outer, key);
  const { rule } = item;
  if (item instanceof ArrayNode) return item.data.map((inner, index) => copyOf(inner, rule, index));
  return Object.fromEntries(
    Object.entries(item.data).map(([name, inner]) => [name, copyOf(inner, rule, name)]),
  );
}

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
