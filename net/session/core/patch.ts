import { encodeValue } from "../../codec/index.ts";
import { isRecord } from "../../codec/kind-of.ts";

/** Sets the value at a path. Without a value it deletes the path's last key. */
export type Change = [path: string[], value?: unknown];

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object") return false;
  const [left, right] = [encodeValue(a), encodeValue(b)];
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}

/** Objects are compared key by key; anything else, arrays included, is replaced whole. */
export function diff(before: unknown, after: unknown, path: string[] = []): Change[] {
  if (Object.is(before, after)) return [];
  if (!isRecord(before) || !isRecord(after)) return isSame(before, after) ? [] : [[path, after]];
  return Object.keys({ ...before, ...after }).flatMap((key): Change[] => {
    const inner = [...path, key];
    if (!Object.hasOwn(after, key)) return [[inner]];
    return Object.hasOwn(before, key) ? diff(before[key], after[key], inner) : [[inner, after[key]]];
  });
}

/** Leaves `value` as it is, and shares with it whatever did not change. */
export function patch<Value>(value: Value, changes: Change[]): Value {
  // Each object is copied once, however many of its keys change.
  const copies = new Set<unknown>();
  const apply = (node: unknown, change: Change, depth: number): unknown => {
    const key = change[0][depth];
    if (key === undefined) return change[1];
    // Assigning to this key would change the object's prototype.
    if (key === "__proto__") return node;
    const copy = (copies.has(node) ? node : { ...(node as object) }) as Record<string, unknown>;
    copies.add(copy);
    if (change.length === 1 && depth === change[0].length - 1) delete copy[key];
    else copy[key] = apply(copy[key], change, depth + 1);
    return copy;
  };
  return changes.reduce((root, change) => apply(root, change, 0) as Value, value);
}
