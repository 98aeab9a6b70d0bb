import { MAX_KEPT_BYTES } from "../../limits.ts";
import { sizeOf } from "../outbox.ts";
import type { GameEvent } from "../wire/frames.ts";

export interface BacklogEntry {
  /** Counts the reliable events of this host, from 1. */
  number: number;
  /** The machine that sent it. */
  sender: string;
  event: GameEvent;
}

/** The reliable events that some guest may still lack, in the order that the host passed them on. */
export class Backlog {
  /** The number of the newest event. */
  last = 0;
  /** The number of the newest event that was forgotten for lack of room. */
  overflowed = 0;
  #entries: BacklogEntry[] = [];
  #bytes = 0;

  add(sender: string, event: GameEvent): BacklogEntry {
    const entry = { number: ++this.last, sender, event };
    this.#entries.push(entry);
    this.#bytes += sizeOf(event);
    while (this.#bytes > MAX_KEPT_BYTES) {
      const oldest = this.#entries.shift()!;
      this.#bytes -= sizeOf(oldest.event);
      this.overflowed = oldest.number;
    }
    return entry;
  }

  after(number: number): BacklogEntry[] {
    return this.#entries.filter((entry) => entry.number > number);
  }

  /** Removes and gives the entries that pass `test`. */
  take(test: (entry: BacklogEntry) => boolean): BacklogEntry[] {
    const taken = this.#entries.filter(test);
    if (taken.length > 0) this.#entries = this.#entries.filter((entry) => !test(entry));
    for (const { event } of taken) this.#bytes -= sizeOf(event);
    return taken;
  }
}
