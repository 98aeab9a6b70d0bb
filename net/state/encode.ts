import { ByteWriter, zigzag } from "./bytes.ts";
import { runsOf, type NodeChange } from "./change-set.ts";
import { Operation, Tag } from "./format.ts";
import { MAX_STEPS, type Rule } from "./hints.ts";
import type { KeyTable } from "./key-table.ts";
import { ArrayNode, itemAt, Leaf, type Item, type Key, type StateNode } from "./nodes.ts";
import { NEW, type Run } from "./runs.ts";

const SHAPES_REMEMBERED = 32;

const isSameShape = (a: readonly Key[], b: readonly Key[]): boolean =>
  a.length === b.length && a.every((key, index) => key === b[index]);

/** Writes one message, as format.ts describes. */
export class Encoder {
  readonly out = new ByteWriter();
  /** The shapes spelt out so far, by their first key. */
  readonly #shapes = new Map<Key | undefined, { keys: readonly Key[]; index: number }[]>();
  #shapeCount = 0;
  #entryShape: readonly Key[] = [];
  #entryId = 0;
  #newId = -1;

  constructor(readonly table: KeyTable) {}

  change(node: StateNode, change: NodeChange): void {
    if (change.runs)
      return this.#rearrangement(node as ArrayNode, runsOf(change, node.data.length as number));
    if (change.removed) {
      this.#entry(node, false);
      this.out.varint(Operation.removeKeys);
      this.#keys([...change.removed]);
    }
    const written = change.written.toArray();
    if (written.length > 0) this.writes(node, written);
  }

  writes(node: StateNode, keys: readonly Key[]): void {
    if (node instanceof ArrayNode) return this.#indexWrites(node, Uint32Array.from(keys as number[]).sort());
    const isRepeat = isSameShape(keys, this.#entryShape);
    this.#entry(node, isRepeat);
    if (!isRepeat) this.#shape((this.#entryShape = keys));
    for (const key of this.#entryShape) this.value(itemAt(node, key)!, node.rule.child(key));
  }

  value(item: Item, rule: Rule): void {
    if (typeof item === "number") this.#number(item, rule);
    else if (typeof item === "string") this.#tag(Tag.text).text(item);
    else if (typeof item === "boolean") this.#tag(item ? Tag.true : Tag.false);
    else if (item === null) this.#tag(Tag.null);
    else if (!(item instanceof Leaf)) this.#node(item);
    else if (item.value instanceof Date) this.#tag(Tag.date).float64(Number(item.value));
    else this.#tag(Tag.bytes).bytes(item.value);
  }

  #tag(tag: number): ByteWriter {
    this.out.varint(2 * tag);
    return this.out;
  }

  #number(exact: number, rule: Rule): void {
    const value = rule.precision === "float32" ? Math.fround(exact) : exact;
    const steps = rule.toSteps(value);
    const isFloat32 = Math.fround(value) === value && typeof rule.precision !== "number";
    // Past 2 ** 33 a varint is longer than a 32-bit float.
    if (Number.isInteger(steps) && Math.abs(steps) < (isFloat32 ? 2 ** 33 : MAX_STEPS)) {
      this.out.varint(2 * zigzag(steps) + 1);
    } else if (isFloat32) this.#tag(Tag.float32).float32(value);
    else this.#tag(Tag.float64).float64(value);
  }

  #node(node: StateNode): void {
    if (node.id !== this.#newId + 1) this.#tag(Tag.id).varint(node.id);
    this.#newId = node.id;
    if (node instanceof ArrayNode) {
      this.#tag(Tag.array).varint(node.data.length);
      for (const item of node.data) this.value(item, node.rule.child(0));
    } else {
      const keys = Object.keys(node.data);
      this.#tag(Tag.record);
      this.#shape(keys);
      for (const key of keys) this.value(node.data[key]!, node.rule.child(key));
    }
  }

  #entry(node: StateNode, repeatsShape: boolean): void {
    this.out.varint(2 * zigzag(node.id - this.#entryId) + Number(repeatsShape));
    this.#entryId = node.id;
  }

  #shape(keys: readonly Key[]): void {
    const similar = this.#shapes.get(keys[0]) ?? [];
    const known = similar.find((shape) => isSameShape(keys, shape.keys));
    if (known) return this.out.varint(Operation.firstShape + known.index);
    this.#shapes.set(keys[0], [{ keys, index: this.#shapeCount++ }, ...similar.slice(0, SHAPES_REMEMBERED)]);
    this.out.varint(Operation.newShape);
    this.#keys(keys);
  }

  #keys(keys: readonly Key[]): void {
    this.out.varint(keys.length);
    for (const key of keys as string[]) {
      const index = this.table.indexOf(key);
      this.out.varint(index === undefined ? 0 : index + 1);
      if (index === undefined) this.out.text(key);
    }
  }

  #indexWrites(node: ArrayNode, indexes: Uint32Array): void {
    this.#entry(node, false);
    this.out.varint(Operation.writeIndexes);
    this.out.varint(indexes.length);
    let next = 0;
    for (const index of indexes) {
      this.out.varint(index - next);
      this.value(node.data[index]!, node.rule.child(0));
      next = index + 1;
    }
  }

  /** A run is its count * 2 and its values; or zigzag(from - last end) * 4 + 1, or + 3 and a count. */
  #rearrangement(node: ArrayNode, runs: Run[]): void {
    const { out } = this;
    this.#entry(node, false);
    out.varint(Operation.rearrange);
    out.varint(runs.length);
    let [at, end] = [0, 0];
    for (const { from, count } of runs) {
      if (from === NEW) {
        out.varint(2 * count);
        for (let index = at; index < at + count; index++) this.value(node.data[index]!, node.rule.child(0));
      } else {
        out.varint(4 * zigzag(from - end) + (count === 1 ? 1 : 3));
        if (count > 1) out.varint(count);
        end = from + count;
      }
      at += count;
    }
  }
}
