import { unzigzag, type ByteReader } from "./bytes.ts";
import { Operation, Tag } from "./format.ts";
import { Rule } from "./hints.ts";
import { ArrayNode, isPrimitive, itemAt, Leaf, MAX_NESTING, MAX_STATE_BYTES, RecordNode } from "./nodes.ts";
import type { Item, Key, StateNode } from "./nodes.ts";
import { droppedBy, NEW, type Run } from "./runs.ts";
import type { Edit } from "./tree.ts";

const MAX_ID = 2 ** 48;
const NO_HINTS = new Rule();
/** Stands for a key that a fast message names before the reliable message that defines it has come. */
const UNKNOWN_KEY = "__proto__";

export function malformed(cause: string): never {
  throw new RangeError(cause);
}

export const checkKey = (key: string): string =>
  key === "__proto__" ? malformed('it has the key "__proto__"') : key;

/** Reads the body of one message into edits, and checks them against the nodes that they are for. */
export class Decoder {
  readonly #edits: Edit[] = [];
  readonly #shapes: string[][] = [];
  #newIds: Set<number> | undefined;
  #editedArrays: Set<StateNode> | undefined;
  #newId = -1;

  constructor(
    readonly input: ByteReader,
    readonly keyAt: (index: number) => string | undefined,
    readonly nodes: ReadonlyMap<number, StateNode>,
    /** A fast message may name what this machine does not have yet, or any more. That part is skipped. */
    readonly isFast: boolean,
  ) {}

  root(rule: Rule): RecordNode {
    const root = this.#value(rule, 0);
    return root instanceof RecordNode && this.input.isAtEnd ? root : malformed("the state is not an object");
  }

  entries(): Edit[] {
    const { input } = this;
    let id = 0;
    let shape: string[] | undefined;
    while (!input.isAtEnd) {
      const head = input.varint();
      const node = this.nodes.get((id += unzigzag(Math.floor(head / 2))));
      if (!node && !this.isFast) malformed(`it changes the unknown object ${id}`);
      const operation = head % 2 === 1 ? undefined : input.varint();
      if (operation === Operation.writeIndexes) this.#indexWrites(node);
      else if (operation === Operation.rearrange) this.#rearrangement(node);
      else if (operation === Operation.removeKeys) this.#removals(node);
      else {
        if (operation !== undefined) shape = this.#shape(operation);
        if (!shape || node instanceof ArrayNode) malformed("it writes keys to no record");
        for (const key of shape) this.#write(node, key);
      }
    }
    return this.#edits;
  }

  #write(node: StateNode | undefined, key: Key): void {
    const item = this.#value(node?.rule.child(key) ?? NO_HINTS, node?.depth ?? 0);
    if (this.isFast && !(node?.rule.child(key).isFast && isPrimitive(itemAt(node, key)))) return;
    this.#edits.push({ node: node!, key, item });
  }

  #indexWrites(node: StateNode | undefined): void {
    const length = node ? this.#array(node).data.length : 0;
    for (let left = this.input.count(), index = 0; left > 0; left--, index++) {
      index += this.input.varint();
      if (index >= length && !this.isFast) malformed("it writes past the end of an array");
      this.#write(node, index);
    }
  }

  #removals(node: StateNode | undefined): void {
    if (this.isFast || !(node instanceof RecordNode)) malformed("it removes keys from no record");
    for (const key of this.#keys()) this.#edits.push({ node, key, item: undefined });
  }

  #rearrangement(target: StateNode | undefined): void {
    if (this.isFast) malformed("a fast message rearranges an array");
    const { input } = this;
    const node = this.#array(target!);
    const runs: Run[] = [];
    const inserted: Item[] = [];
    for (let left = input.count(), end = 0; left > 0; left--) {
      const head = input.varint();
      if (head % 2 === 0) {
        runs.push({ from: NEW, count: head / 2 });
        for (let items = head / 2; items > 0; items--)
          inserted.push(this.#value(node.rule.child(0), node.depth));
      } else {
        const from = end + unzigzag(Math.floor(head / 4));
        const count = head % 4 === 1 ? 1 : input.varint();
        if (from < 0 || count === 0) malformed("its runs do not fit the array");
        runs.push({ from, count });
        end = from + count;
      }
    }
    droppedBy(node.data, runs);
    this.#edits.push({ node, runs, inserted });
  }

  /** Indexes are checked against the array as it is now, which a second entry for it would get around. */
  #array(node: StateNode): ArrayNode {
    if (!(node instanceof ArrayNode) || this.#editedArrays?.has(node))
      malformed("it changes no array, or one twice");
    if (!this.isFast) (this.#editedArrays ??= new Set()).add(node);
    return node;
  }

  #shape(operation: number): string[] {
    if (operation === Operation.newShape) return this.#shapes[this.#shapes.push(this.#keys()) - 1]!;
    return this.#shapes[operation - Operation.firstShape] ?? malformed("it names an unknown list of keys");
  }

  #keys(): string[] {
    const keys: string[] = [];
    for (let left = this.input.count(); left > 0; left--) {
      const index = this.input.varint();
      const key = index === 0 ? checkKey(this.input.text()) : this.keyAt(index - 1);
      keys.push(key ?? (this.isFast ? UNKNOWN_KEY : malformed("it names an unknown key")));
    }
    return keys;
  }

  #value(rule: Rule, outerDepth: number): Item {
    const { input } = this;
    const head = input.varint();
    if (head % 2 === 1) return rule.fromSteps(unzigzag((head - 1) / 2));
    const tag = head / 2;
    if (tag === Tag.float64) return input.float64() + 0;
    if (tag === Tag.float32) return input.float32() + 0;
    if (tag === Tag.text) return input.text();
    if (tag === Tag.true || tag === Tag.false) return tag === Tag.true;
    if (tag === Tag.null) return null;
    if (this.isFast) malformed("a fast message holds an object");
    if (tag === Tag.bytes) return new Leaf(input.bytes());
    if (tag === Tag.date) {
      const date = new Date(input.float64());
      return Number.isNaN(Number(date)) ? malformed("a date is invalid") : new Leaf(date);
    }
    this.#newId = tag === Tag.id ? input.varint() : this.#newId + 1;
    return this.#node(tag === Tag.id ? input.varint() / 2 : tag, rule, outerDepth + 1);
  }

  #node(tag: number, rule: Rule, depth: number): StateNode {
    const id = this.#newId;
    if (tag !== Tag.array && tag !== Tag.record) malformed("it holds an unknown kind of value");
    if (depth > MAX_NESTING) malformed(`it is nested more than ${MAX_NESTING} deep`);
    if (id > MAX_ID || this.nodes.has(id) || this.#newIds?.has(id)) malformed(`the id ${id} is not free`);
    if ((this.#newIds ??= new Set()).add(id).size > MAX_STATE_BYTES) malformed("it holds too many objects");
    const node = tag === Tag.array ? new ArrayNode(rule, depth) : new RecordNode(rule, depth);
    node.id = id;
    if (node instanceof ArrayNode) {
      for (let left = this.input.count(); left > 0; left--) node.data.push(this.#value(rule.child(0), depth));
    } else {
      for (const key of this.#shape(this.input.varint()))
        node.data[key] = this.#value(rule.child(key), depth);
    }
    return node;
  }
}
