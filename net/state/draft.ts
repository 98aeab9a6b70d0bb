import { ArrayNode, emptyRecord, isNode, Leaf } from "./nodes.ts";
import type { Item, Key, RecordNode, StateNode } from "./nodes.ts";

/** One call of `setState`. Drafts can be written only while theirs is open. */
export class Transaction {
  isOpen = false;
  edited: Draft[] = [];
  /** The objects that the updater put into the draft. */
  readonly assigned = new Set<unknown>();

  close(): void {
    for (const draft of this.edited) draft.reset();
    this.edited = [];
    this.assigned.clear();
    this.isOpen = false;
  }
}

const DRAFT = Symbol("draft");
/** Stands for a deleted key among a draft's writes. */
export const DELETED = Symbol("deleted");

/** The draft behind `value`, if it is a draft's proxy. */
export const draftBehind = (value: object): Draft | undefined => (value as { [DRAFT]?: Draft })[DRAFT];

export function draftOf(node: StateNode, transaction: Transaction): Draft {
  node.draft ??=
    node instanceof ArrayNode ? new ArrayDraft(node, transaction) : new RecordDraft(node, transaction);
  return node.draft as Draft;
}

/**
 * The proxy handler through which an updater sees a node. Writes are noted beside the node, which is
 * untouched until all of them have been checked.
 */
export abstract class Draft<Node extends StateNode = StateNode> {
  readonly proxy: object;
  /** Whether this draft or one below it has writes. */
  isEdited = false;
  editedChildren: Draft[] | undefined;
  /** Its node was removed or given a whole new value, so its own writes no longer count. */
  isSuperseded = false;

  constructor(
    readonly node: Node,
    readonly transaction: Transaction,
  ) {
    this.proxy = new Proxy(node instanceof ArrayNode ? [] : {}, this as ProxyHandler<object>);
  }

  reset(): void {
    this.isEdited = this.isSuperseded = false;
    this.editedChildren = undefined;
  }

  abstract write(key: Key, value: unknown): void;
  abstract set(target: object, key: string | symbol, value: unknown): boolean;

  defineProperty(target: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return this.set(target, key, descriptor.value);
  }

  preventExtensions(): boolean {
    return false;
  }

  /** What the updater gets for a stored value. */
  protected reveal(stored: unknown, key?: Key): unknown {
    if (typeof stored !== "object") return stored;
    if (isNode(stored)) return draftOf(stored, this.transaction).proxy;
    if (!(stored instanceof Leaf)) return stored;
    // Bytes and dates are edited without our knowing, so the updater gets a copy that is compared later.
    const copy = Leaf.copy(stored.value);
    if (key !== undefined && this.transaction.isOpen) {
      this.markEdited();
      this.write(key, copy);
    }
    return copy;
  }

  protected beforeWrite(value?: unknown): void {
    const { transaction } = this;
    if (!transaction.isOpen) throw new TypeError("A draft can be changed only while its setState() runs");
    if (typeof value === "object") transaction.assigned.add(value);
    this.markEdited();
  }

  private markEdited(): void {
    if (this.isEdited) return;
    this.isEdited = true;
    this.transaction.edited.push(this);
    if (!this.node.parent || !this.node.isLive) return;
    const outer = draftOf(this.node.parent, this.transaction);
    (outer.editedChildren ??= []).push(this);
    outer.markEdited();
  }
}

export class RecordDraft extends Draft<RecordNode> {
  writes: Record<Key, unknown> | undefined;

  override reset(): void {
    super.reset();
    this.writes = undefined;
  }

  write(key: Key, value: unknown): void {
    (this.writes ??= emptyRecord())[key] = value === undefined ? DELETED : value;
  }

  get(target: object, key: string | symbol): unknown {
    if (typeof key === "symbol") return key === DRAFT ? this : undefined;
    const stored = this.#stored(key);
    return stored === undefined ? Reflect.get(target, key) : this.reveal(stored, key);
  }

  set(_target: object, key: string | symbol, value: unknown): boolean {
    if (typeof key === "symbol") return false;
    this.beforeWrite(value);
    this.write(key, value);
    return true;
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    return this.set(target, key, undefined);
  }

  has(target: object, key: string | symbol): boolean {
    return key in target || this.#stored(key) !== undefined;
  }

  ownKeys(): string[] {
    if (!this.writes) return Object.keys(this.node.data);
    return Object.keys({ ...this.node.data, ...this.writes }).filter((key) => this.writes![key] !== DELETED);
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (this.#stored(key) === undefined) return undefined;
    return { value: this.get(target, key), writable: true, enumerable: true, configurable: true };
  }

  #stored(key: string | symbol): unknown {
    const written = this.writes?.[key as string];
    if (written === undefined) return this.node.data[key as string];
    return written === DELETED ? undefined : written;
  }
}

function toIndex(key: string | symbol): number {
  const index = typeof key === "string" ? Number(key) : NaN;
  return index >>> 0 === index && key !== "" ? index : -1;
}

export class ArrayDraft extends Draft<ArrayNode> {
  /** Writes to indexes before the tail. */
  writes: Map<number, unknown> | undefined;
  /** Once the length changes, a working copy of the items from `tailStart` on. */
  tail: unknown[] | undefined;
  tailStart = Infinity;

  override reset(): void {
    super.reset();
    this.writes = this.tail = undefined;
    this.tailStart = Infinity;
  }

  get length(): number {
    return this.tail ? this.tailStart + this.tail.length : this.node.data.length;
  }

  /** Extends the tail back to `index` at least. */
  openTail(index: number): unknown[] {
    const end = Math.min(this.tailStart, this.node.data.length);
    if (this.tail && index >= end) return this.tail;
    const start = Math.min(index, end);
    const added: unknown[] = this.node.data.slice(start, end);
    for (const [written, value] of start < end ? (this.writes ?? []) : []) {
      if (written < start) continue;
      added[written - start] = value;
      this.writes!.delete(written);
    }
    this.tailStart = start;
    return (this.tail = this.tail ? added.concat(this.tail) : added);
  }

  write(key: Key, value: unknown): void {
    const index = key as number;
    if (index < Math.min(this.tailStart, this.node.data.length)) {
      (this.writes ??= new Map()).set(index, value);
    } else this.openTail(index)[index - this.tailStart] = value;
  }

  get(target: object, key: string | symbol): unknown {
    if (key === "length") return this.length;
    const index = toIndex(key);
    if (index >= 0) return this.reveal(this.#stored(index), index);
    if (key === DRAFT) return this;
    // The built-in forms of these would move every later item through the proxy.
    if (key === "splice") return (...args: unknown[]) => this.#splice(args);
    if (key === "shift") return () => this.#splice([0, 1])[0];
    if (key === "unshift") return (...items: unknown[]) => (this.#splice([0, 0, ...items]), this.length);
    return Reflect.get(target, key);
  }

  set(_target: object, key: string | symbol, value: unknown): boolean {
    this.beforeWrite(value);
    if (key === "length") this.openTail(value as number).length = (value as number) - this.tailStart;
    else if (toIndex(key) >= 0) this.write(toIndex(key), value);
    else return false;
    return true;
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    return key !== "length" && (!this.has(target, key) || this.set(target, key, undefined));
  }

  has(target: object, key: string | symbol): boolean {
    const index = toIndex(key);
    return index >= 0 ? index < this.length : key in target;
  }

  ownKeys(): string[] {
    return [...Array.from({ length: this.length }, (_, index) => String(index)), "length"];
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (key === "length") return { value: this.length, writable: true };
    if (toIndex(key) < 0 || toIndex(key) >= this.length) return undefined;
    return { value: this.get(target, key), writable: true, enumerable: true, configurable: true };
  }

  #stored(index: number): unknown {
    if (index >= this.tailStart) return this.tail![index - this.tailStart];
    return this.writes?.has(index) ? this.writes.get(index) : this.node.data[index];
  }

  #splice(args: unknown[]): unknown[] {
    if (args.length === 0) return [];
    this.beforeWrite();
    for (const item of args.slice(2)) this.beforeWrite(item);
    const given = Math.trunc(Number(args[0])) || 0;
    const start = given < 0 ? Math.max(0, this.length + given) : Math.min(given, this.length);
    const tail = this.openTail(start);
    const removed = tail.splice(start - this.tailStart, ...(args.slice(1) as [number]));
    return removed.map((item) => this.reveal(item as Item));
  }
}
