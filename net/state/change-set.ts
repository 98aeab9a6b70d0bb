import { KeySet } from "./key-set.ts";
import { isPrimitive, type ArrayNode, type Item, type Key, type StateNode } from "./nodes.ts";
import { composeRuns, runsReplacing, type Run } from "./runs.ts";
import type { Edit } from "./tree.ts";

/** Where a node has changed. The values are read from the node when the change is sent. */
export interface NodeChange {
  /** Keys that were added are in the order of the record. */
  written: KeySet;
  added?: Set<Key>;
  removed?: Set<Key>;
  runs?: Run[];
}

/** An array's change as runs alone. */
export function runsOf({ written, runs }: NodeChange, length: number): Run[] {
  const replacing = runsReplacing(written.toArray() as number[], length);
  return runs ? composeRuns(runs, replacing) : replacing;
}

/** All that has changed since some moment. However long that was, it is no larger than the state. */
export class ChangeSet {
  readonly changes = new Map<StateNode, NodeChange>();

  constructor(
    /** Nodes from this id on are new, and are sent whole by their parents. */
    readonly firstNewId: number,
    /** The size of the key table at that moment. */
    readonly firstNewKey: number,
  ) {}

  add(edit: Edit, previous: Item | undefined): void {
    const { node } = edit;
    if (node.id >= this.firstNewId) return;
    let change = this.changes.get(node);
    if (!change) this.changes.set(node, (change = { written: new KeySet() }));
    if ("runs" in edit) return this.#addRuns(edit.node, edit.runs, change);
    const { key, item } = edit;
    if (item !== undefined) {
      change.written.add(key);
      if (previous === undefined) (change.added ??= new Set()).add(key);
    } else {
      change.written.delete(key);
      if (!change.added?.delete(key)) (change.removed ??= new Set()).add(key);
    }
  }

  #addRuns(node: ArrayNode, runs: Run[], change: NodeChange): void {
    const oldLength = change.runs?.reduce((length, run) => length + run.count, 0) ?? Number.MAX_SAFE_INTEGER;
    change.runs = composeRuns(runsOf(change, oldLength), runs);
    change.written = new KeySet();
    // Guests' copies of fast values differ, so what moves cannot be taken from them.
    if (node.rule.child(0).isFast) {
      node.data.forEach((item, index) => isPrimitive(item) && change.written.add(index));
    }
  }
}
