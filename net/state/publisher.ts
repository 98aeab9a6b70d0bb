import { ChangeSet } from "./change-set.ts";
import { fastValuesOf, FastValues, isFastWrite } from "./fast-values.ts";
import { History } from "./history.ts";
import { beginFast, encodePatch, encodeSeries, encodeWhole } from "./messages.ts";
import type { Item } from "./nodes.ts";
import { positionOf, type Replica } from "./replica.ts";
import type { Edit } from "./tree.ts";

/** The reliable messages for one guest. */
export interface StateFeed {
  /** All that the guest lacks, as one message. While this is not called, changes merge. */
  take(): Uint8Array | undefined;
  close(): void;
}

interface Encoded {
  tick: number;
  message: Uint8Array;
}

/** What some guests lack. Guests that are level share one, and its encoding. */
interface Backlog {
  readonly changes: ChangeSet;
  /** Where those guests are. */
  readonly position: string;
  readers: number;
  encoded?: Encoded;
}

/** How long after a change of host a guest can still carry on without being sent the whole state. */
const RESUME_WINDOW = 10_000;

/** The host's side: notes edits, and turns them into messages. */
export class Publisher {
  readonly #backlogs = new Set<Backlog>();
  readonly #fast = new FastValues();
  /** Unlike the replica's, this also counts batches of fast values alone. */
  #tick: number;
  #newEdits: "none" | "fast" | "reliable" = "none";
  #whole: Encoded | undefined;
  #takeover: { history: History; backlog: Backlog; until?: number } | undefined;
  #isStopped = false;

  constructor(
    readonly replica: Replica,
    term: string,
  ) {
    if (replica.term) this.#takeover = { history: replica.history, backlog: this.#joinToResume() };
    replica.history = new History();
    replica.term = term;
    this.#tick = replica.tick;
  }

  get deadline(): number | undefined {
    return this.#fast.deadline;
  }

  add(edit: Edit, previous: Item | undefined): void {
    const { table } = this.replica;
    if ("runs" in edit) for (const item of edit.inserted) table.addFieldsOf(item);
    else if (edit.item !== undefined) {
      const isNewKey = previous !== undefined && typeof edit.key === "string" && table.add(edit.key);
      table.addFieldsOf(edit.item);
      if (!isNewKey && isFastWrite(edit, previous)) {
        if (this.#newEdits === "none") this.#newEdits = "fast";
        return this.#fast.add(edit);
      }
    }
    this.#addReliably(edit, previous);
  }

  /** Gives the edits since the last call a tick of their own. */
  endTick(): void {
    if (this.#newEdits !== "none") this.#tick++;
    if (this.#newEdits === "reliable") this.replica.tick = this.#tick;
    this.#newEdits = "none";
  }

  stop(): void {
    this.#isStopped = true;
  }

  takeFast(now: number): Uint8Array[] {
    if (this.#takeover && now > (this.#takeover.until ??= now + RESUME_WINDOW)) {
      this.#leave(this.#takeover.backlog);
      this.#takeover = undefined;
    }
    for (const write of this.#fast.settle(now)) this.#addReliably(write, write.item);
    this.endTick();
    return this.#fast.takeMessages(() => beginFast(this.replica, this.#tick));
  }

  feed(position: string | undefined): StateFeed {
    this.endTick();
    let { backlog, missed } = this.#findResumption(position) ?? {};
    let isClosed = false;
    return {
      take: () => {
        if (isClosed || this.#isStopped) return undefined;
        this.endTick();
        let message: Uint8Array | undefined;
        if (!backlog) message = this.#encodeWhole();
        else if (!missed) message = this.#encodePatch(backlog);
        else
          message = encodeSeries([...missed, encodePatch(this.replica, backlog.changes, backlog.position)]);
        if (!message) return undefined;
        if (backlog) this.#leave(backlog);
        backlog = this.#join();
        missed = undefined;
        return message;
      },
      close: () => {
        if (backlog && !isClosed) this.#leave(backlog);
        isClosed = true;
      },
    };
  }

  #addReliably(edit: Edit, previous: Item | undefined): void {
    this.#newEdits = "reliable";
    for (const backlog of this.#backlogs) backlog.changes.add(edit, previous);
  }

  /** How a guest at `position` carries on: the former host's messages that it missed, then a backlog. */
  #findResumption(position: string | undefined): { backlog: Backlog; missed: Uint8Array[] } | undefined {
    if (position === positionOf(this.replica)) return { backlog: this.#joinToResume(), missed: [] };
    if (!this.#takeover) return undefined;
    const { backlog, history } = this.#takeover;
    const missed = position === backlog.position ? [] : history.since(position);
    if (missed) backlog.readers++;
    return missed && { backlog, missed };
  }

  /** The backlog of a guest that has everything up to now. */
  #join(): Backlog {
    const position = positionOf(this.replica);
    const backlog = [...this.#backlogs].findLast((other) => other.position === position) ?? this.#open();
    backlog.readers++;
    return backlog;
  }

  /** A position says nothing of fast values, so all of them are sent again. */
  #joinToResume(): Backlog {
    const backlog = this.#open();
    backlog.readers++;
    if (this.replica.hints.fast?.length) {
      for (const write of fastValuesOf(this.replica.tree)) backlog.changes.add(write, write.item);
    }
    return backlog;
  }

  #open(): Backlog {
    const { tree, table } = this.replica;
    const changes = new ChangeSet(tree.nextId, table.keys.length);
    const backlog = { changes, position: positionOf(this.replica), readers: 0 };
    this.#backlogs.add(backlog);
    return backlog;
  }

  #leave(backlog: Backlog): void {
    if (--backlog.readers === 0) this.#backlogs.delete(backlog);
  }

  #encodeWhole(): Uint8Array {
    if (this.#whole?.tick !== this.#tick)
      this.#whole = { tick: this.#tick, message: encodeWhole(this.replica) };
    return this.#whole.message;
  }

  #encodePatch(backlog: Backlog): Uint8Array | undefined {
    if (backlog.position === positionOf(this.replica)) return undefined;
    if (backlog.encoded?.tick !== this.#tick) {
      backlog.encoded = { tick: this.#tick, message: encodePatch(this.replica, backlog.changes) };
    }
    return backlog.encoded.message;
  }
}
