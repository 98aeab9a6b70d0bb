import { isRecord, kindOf } from "../codec/kind-of.ts";
import { ArrayDraft, DELETED, draftBehind, draftOf } from "./draft.ts";
import type { Draft, RecordDraft, Transaction } from "./draft.ts";
import { countUntouched, isSameKind, matchItems } from "./match-items.ts";
import {
  ArrayNode,
  isNode,
  itemAt,
  Leaf,
  MAX_NESTING,
  MAX_STATE_BYTES,
  pathOf,
  RecordNode,
} from "./nodes.ts";
import type { Item, Key, StateNode } from "./nodes.ts";
import { addRun, droppedBy, NEW, type Run } from "./runs.ts";
import type { Edit } from "./tree.ts";

function refuse(node: StateNode, key: Key, cause: string): never {
  const path = [...pathOf(node), key].slice(0, 8);
  const place = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  throw new TypeError(`Cannot encode value${place.join("")}: ${cause}`);
}

/** Works out the fewest edits that give the state what an updater wrote. It changes nothing itself. */
export class Plan {
  readonly edits: Edit[] = [];
  #built = 0;

  constructor(readonly transaction: Transaction) {}

  /** Adds what was written to `draft`, and to the drafts below it. */
  addDraft(draft: Draft): void {
    if (draft instanceof ArrayDraft) this.#addArrayWrites(draft);
    else {
      const { node, writes } = draft as RecordDraft;
      for (const key in writes) this.#write(node, key, writes[key] === DELETED ? undefined : writes[key]);
    }
    this.#addEditedChildren(draft);
  }

  /** Adds the difference between `node` and a whole new value of the same kind. */
  addValue(node: StateNode, value: object): void {
    this.#supersede(node);
    if (node instanceof ArrayNode) this.#replaceTail(node, 0, value as unknown[]);
    else {
      const record = value as Record<string, unknown>;
      for (const key in node.data) if (!Object.hasOwn(record, key)) this.#write(node, key, undefined);
      for (const key of Object.keys(record)) this.#write(node, key, record[key]);
    }
    if (node.draft) this.#addEditedChildren(node.draft as Draft);
  }

  #addEditedChildren({ editedChildren }: Draft): void {
    if (editedChildren) for (const child of editedChildren) if (!child.isSuperseded) this.addDraft(child);
  }

  #supersede(item: Item | undefined): void {
    const draft = isNode(item) ? (item.draft as Draft | undefined) : undefined;
    if (draft?.isEdited) draft.isSuperseded = true;
  }

  #addArrayWrites(draft: ArrayDraft): void {
    // An item that was written to another index has moved, which only a comparison of the tail shows.
    let firstMoved = Infinity;
    for (const [index, value] of draft.writes ?? []) {
      const isOwn = isRecord(value) || Array.isArray(value) ? draftBehind(value)?.node.parent : undefined;
      if (isOwn === draft.node) firstMoved = Math.min(firstMoved, index);
    }
    if (firstMoved < Infinity) draft.openTail(firstMoved);
    for (const [index, value] of draft.writes ?? []) this.#write(draft.node, index, value ?? null);
    if (draft.tail) this.#replaceTail(draft.node, draft.tailStart, draft.tail);
  }

  #write(node: StateNode, key: Key, value: unknown): void {
    const current = itemAt(node, key);
    if (value === undefined ? current === undefined : this.#keeps(current, value)) return;
    this.#supersede(current);
    this.edits.push({ node, key, item: value === undefined ? undefined : this.#build(value, node, key) });
  }

  /** Whether `current` can stay, with whatever edits make it equal to `value`. */
  #keeps(current: Item | undefined, value: unknown): boolean {
    if (value === current) return true;
    if (typeof value !== "object" || value === null) return Object.is(value, current);
    const plain = this.#toPlain(value);
    if (current instanceof Leaf) return current.equals(plain);
    if (!isSameKind(current, plain)) return false;
    if (draftBehind(plain)?.node !== current) this.addValue(current as StateNode, plain);
    return true;
  }

  /** The tail of an array's draft holds items as the tree does. */
  #toPlain(value: object): object {
    if (value instanceof Leaf) return value.value;
    return isNode(value) ? draftOf(value, this.transaction).proxy : value;
  }

  #replaceTail(node: ArrayNode, start: number, values: readonly unknown[]): void {
    this.#count(values.length - node.data.length);
    const items = start === 0 ? node.data : node.data.slice(start);
    const [head, foot] = countUntouched(items, values);
    const sources = matchItems(
      items.slice(head, items.length - foot),
      values.slice(head, values.length - foot),
    );
    const runs: Run[] = [];
    const inserted: Item[] = [];
    addRun(runs, 0, start + head);
    // A snapshot may have been edited in place, so even its items are compared.
    for (let at = 0; at < head; at++) this.#keeps(items[at], values[at]);
    sources.forEach((match, offset) => {
      const value = values[head + offset] ?? null;
      const isKept = match !== NEW && this.#keeps(items[head + match], value);
      addRun(runs, isKept ? start + head + match : NEW, 1);
      if (!isKept) inserted.push(this.#build(value, node, start + head + offset));
    });
    for (let back = 1; back <= foot; back++)
      this.#keeps(items[items.length - back], values[values.length - back]);
    addRun(runs, node.data.length - foot, foot);
    for (const item of droppedBy(node.data, runs)) this.#supersede(item);
    this.#addRuns(node, runs, inserted, start + values.length);
  }

  /** Where nothing has moved, the new items are plain writes, which may travel unreliably. */
  #addRuns(node: ArrayNode, runs: Run[], inserted: Item[], length: number): void {
    let at = 0;
    const staysInPlace = ({ from, count }: Run) => (at += count) - count === from || from === NEW;
    if (length !== node.data.length || !runs.every(staysInPlace)) {
      return void this.edits.push({ node, runs, inserted });
    }
    let [index, next] = [0, 0];
    for (const { from, count } of runs) {
      for (let key = index; from === NEW && key < index + count; key++) {
        this.edits.push({ node, key, item: inserted[next++] });
      }
      index += count;
    }
  }

  /** A checked copy of `given`, to go under `key` of `parent`. */
  #build(given: unknown, parent: StateNode, key: Key): Item {
    if (key === "__proto__") refuse(parent, key, 'the key "__proto__" is not allowed');
    if (typeof given === "number") return given + 0;
    if (typeof given === "string" || typeof given === "boolean") return given;
    if (given === null || given === undefined) return null;
    const value = typeof given === "object" ? this.#toPlain(given) : given;
    const kind = kindOf(value);
    if (kind === "Date" && Number.isNaN(Number(value))) refuse(parent, key, "the date is invalid");
    if (kind === "Date" || kind === "Uint8Array") return new Leaf(Leaf.copy(value as Date | Uint8Array));
    if (kind !== "Array" && kind !== "Object") {
      refuse(
        parent,
        key,
        `a ${kind} is not null, a boolean, number, string, Date, Uint8Array, array or object`,
      );
    }
    if (parent.depth >= MAX_NESTING) {
      throw new RangeError(`The state contains itself or is nested more than ${MAX_NESTING} deep`);
    }
    const node = new (kind === "Array" ? ArrayNode : RecordNode)(parent.rule.child(key), parent.depth + 1);
    node.parent = parent;
    this.#fill(node, value as object, key);
    return node;
  }

  #fill(node: StateNode, value: object, place: Key): void {
    node.place = place;
    if (node instanceof ArrayNode) {
      this.#count((value as unknown[]).length);
      for (const inner of value as unknown[]) node.data.push(this.#build(inner, node, node.data.length));
      return;
    }
    const entries = Object.entries(value);
    this.#count(entries.length);
    for (const [key, inner] of entries)
      if (inner !== undefined) node.data[key] = this.#build(inner, node, key);
  }

  /** Refuses a vast value before it has been copied. Each item takes a byte at least. */
  #count(items: number): void {
    if ((this.#built += Math.max(0, items)) <= MAX_STATE_BYTES) return;
    throw new RangeError(`The state takes over ${this.#built} bytes; the limit is ${MAX_STATE_BYTES}`);
  }
}
