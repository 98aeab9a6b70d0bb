import { isRecord } from "../codec/kind-of.ts";
import { draftBehind, draftOf, Transaction } from "./draft.ts";
import { compileHints, type StateHints } from "./hints.ts";
import { History } from "./history.ts";
import { KeyTable } from "./key-table.ts";
import { encodeSeries, encodeWhole } from "./messages.ts";
import { MAX_STATE_BYTES, pathOf, RecordNode, type Item, type Key } from "./nodes.ts";
import { Plan } from "./plan.ts";
import { Publisher, type StateFeed } from "./publisher.ts";
import { isFastMessage, receive } from "./receive.ts";
import { positionOf, type Replica } from "./replica.ts";
import type { Run } from "./runs.ts";
import { copyOf, inheritSnapshots, snapshotOf } from "./snapshot.ts";
import { Tree, type Edit } from "./tree.ts";

/**
 * What `setState` takes: top-level keys to replace, or a function that either edits a draft of the state
 * or returns a new state.
 */
export type StateChange<State> = Partial<State> | ((draft: State) => State | void);

/** One step of a change, for whoever keeps a copy of the state. The values are theirs to keep. */
export type StateStep =
  | { kind: "write"; path: Key[]; key: Key; value: unknown }
  | { kind: "rearrange"; path: Key[]; runs: readonly Run[]; inserted: unknown[] }
  | { kind: "replace" };

/** The library keeps its own part of the state under this key, which a game's new state need not repeat. */
export const LIBRARY_KEY = "paddock";

function toStep(edit: Edit): StateStep {
  const { node } = edit;
  const path = pathOf(node);
  if ("runs" in edit) {
    const inserted = edit.inserted.map((item) => copyOf(item, node.rule, 0));
    return { kind: "rearrange", path, runs: edit.runs, inserted };
  }
  const { key, item } = edit;
  return { kind: "write", path, key, value: item === undefined ? item : copyOf(item, node.rule, key) };
}

/** A machine's copy of the state. As the host it turns changes into messages; as a guest it applies them. */
export class ReplicatedState<State = Record<string, unknown>> {
  #replica: Replica;
  #publisher: Publisher | undefined;
  readonly #transaction = new Transaction();
  readonly #followers = new Set<(steps: StateStep[]) => void>();
  #steps: StateStep[] = [];
  #hasChanged = false;

  constructor(initial: State = {} as State, hints: StateHints = {}) {
    if (!isRecord(initial)) throw new RangeError("The state must be a plain object");
    const tree = new Tree(new RecordNode(compileHints(hints), 1));
    const table = new KeyTable();
    this.#replica = { tree, table, hints: structuredClone(hints), term: "", tick: 0, history: new History() };
    this.set(initial);
    table.addFieldsOf(tree.root);
  }

  /** A snapshot. The first read after a change copies the objects and arrays on the way to that change. */
  get value(): State {
    const { root } = this.#replica.tree;
    return snapshotOf(root, root.rule, "") as State;
  }

  /** A snapshot of one top-level key, which costs nothing when only others have changed. */
  get(key: string): unknown {
    const { root } = this.#replica.tree;
    return root.data[key] === undefined ? undefined : snapshotOf(root.data[key], root.rule, key);
  }

  /** The state as data that shares nothing with any snapshot. */
  copy(): State {
    const { root } = this.#replica.tree;
    return copyOf(root, root.rule, "") as State;
  }

  /** Names the changes that this copy has had. A guest tells a new host, to be spared the whole state. */
  get position(): string | undefined {
    this.#publisher?.endTick();
    return this.#replica.term ? positionOf(this.#replica) : undefined;
  }

  /** Rises with each batch of reliable changes, and carries on from one host to the next. */
  get version(): number {
    this.#publisher?.endTick();
    return this.#replica.tick;
  }

  /** When `takeFast` and the feeds should next be asked, though nothing was set. */
  get deadline(): number | undefined {
    return this.#publisher?.deadline;
  }

  /** Makes a change whole, or throws and makes none of it. Returns whether the state is now different. */
  set(change: StateChange<State>): boolean {
    const transaction = this.#transaction;
    const { tree } = this.#replica;
    const root = draftOf(tree.root, transaction);
    // A call from inside an updater joins that updater's change.
    if (transaction.isOpen) return (Object.assign(root.proxy, this.#run(change, root.proxy)), false);
    const plan = new Plan(transaction);
    try {
      transaction.isOpen = true;
      const whole = this.#run(change, root.proxy);
      transaction.isOpen = false;
      if (whole)
        plan.addValue(tree.root, {
          ...whole,
          [LIBRARY_KEY]: whole[LIBRARY_KEY] ?? Reflect.get(root.proxy, LIBRARY_KEY),
        });
      else plan.addDraft(root);
    } finally {
      transaction.close();
    }
    tree.apply(plan.edits, MAX_STATE_BYTES, this.#noteEdit);
    // A change that no host has counted leaves this copy unlike any other.
    if (this.#hasChanged && !this.#publisher) this.#replica.term = "";
    return this.#tellFollowers();
  }

  /** Makes this machine the host. No other host of this lobby, before or after, may use the same `term`. */
  lead(term: string): void {
    this.#publisher?.endTick();
    this.#publisher?.stop();
    this.#publisher = new Publisher(this.#replica, term);
  }

  /** The reliable messages for a guest whose copy is at `position`. */
  feed(position?: string): StateFeed {
    if (!this.#publisher) throw new Error("feed() needs lead() to have been called");
    return this.#publisher.feed(position);
  }

  /** One message that brings a copy at `position` level with this one. A guest can give it to an heir. */
  since(position: string | undefined): Uint8Array {
    const isLevel = position === this.position && position !== undefined;
    const missed = isLevel ? [] : this.#replica.history.since(position);
    return missed ? encodeSeries(missed) : encodeWhole(this.#replica);
  }

  /** The unreliable messages for all guests. Call it before the feeds' `take`. */
  takeFast(now: number): Uint8Array[] {
    return this.#publisher?.takeFast(now) ?? [];
  }

  /** Applies a message from the host. Throws, and changes nothing, if it is malformed. */
  receive(message: Uint8Array): boolean {
    if (this.#publisher && isFastMessage(message)) return false;
    const before = this.#replica;
    this.#publisher?.endTick();
    const publisher = this.#publisher;
    this.#publisher = undefined;
    try {
      this.#replica = receive(before, message, this.#noteEdit);
    } catch (cause) {
      this.#publisher = publisher;
      this.#tellFollowers();
      throw new RangeError(`Cannot read a change of the state: ${(cause as Error).message}`, { cause });
    }
    publisher?.stop();
    if (this.#replica !== before && !inheritSnapshots(this.#replica.tree.root, before.tree.root)) {
      this.#hasChanged = true;
      this.#steps.push({ kind: "replace" });
    }
    return this.#tellFollowers();
  }

  /** Calls `follower` with the steps of each change, once it is made. Returns a function that stops it. */
  follow(follower: (steps: StateStep[]) => void): () => void {
    this.#followers.add(follower);
    return () => void this.#followers.delete(follower);
  }

  /** Runs a change on the draft. Returns the new state, if it gave one. */
  #run(change: StateChange<State>, draft: object): Record<string, unknown> | undefined {
    if (typeof change !== "function") {
      if (change != null && !isRecord(change))
        throw new TypeError("setState() takes an object or a function");
      for (const [key, value] of Object.entries(change ?? {})) Reflect.set(draft, key, value);
      return undefined;
    }
    const result = change(draft as State);
    // `(draft) => (draft.kart = {})` and `(draft) => draft.karts.pop()` return an object by accident.
    const isNewState = isRecord(result) && !draftBehind(result) && !this.#transaction.assigned.has(result);
    return isNewState ? result : undefined;
  }

  readonly #noteEdit = (edit: Edit, previous: Item | undefined): void => {
    this.#hasChanged = true;
    this.#publisher?.add(edit, previous);
    if (this.#followers.size > 0) this.#steps.push(toStep(edit));
  };

  #tellFollowers(): boolean {
    if (!this.#hasChanged) return false;
    const steps = this.#steps;
    this.#steps = [];
    this.#hasChanged = false;
    const copies = [...this.#followers].map((follower, index) => {
      return [follower, index === 0 ? steps : structuredClone(steps)] as const;
    });
    for (const [follower, ownSteps] of copies) follower(ownSteps);
    return true;
  }
}
