import { MAX_KEPT_BYTES } from "../limits.ts";
import type { GameEvent } from "./wire/frames.ts";

/** Counts the bookkeeping too, so that a flood of empty events is bounded. */
export const sizeOf = (event: GameEvent): number => event.payload.length + 64;

/** This machine's reliable events that someone may still lack. They are sent again to each new host. */
export class Outbox {
  #events: GameEvent[] = [];
  #bytes = 0;
  /** How many at the end have been given to no host. */
  #unsent = 0;

  /** Makes room by forgetting the oldest, but throws rather than forget an event's only copy. */
  add(event: GameEvent, isSent: boolean): void {
    while (this.#bytes + sizeOf(event) > MAX_KEPT_BYTES) {
      if (this.#unsent >= this.#events.length) throw new RangeError("Too much is waiting for a new host");
      this.#bytes -= sizeOf(this.#events.shift()!);
    }
    this.#events.push(event);
    this.#bytes += sizeOf(event);
    if (!isSent) this.#unsent++;
  }

  /** All of them, for a new host. */
  takeAll(): readonly GameEvent[] {
    this.#unsent = 0;
    return [...this.#events];
  }

  /** Forgets what everyone has. */
  confirm(sequences: Iterable<[channel: number, sequence: number]>): void {
    const delivered = new Map(sequences);
    this.#events = this.#events.filter((event) => event.sequence > (delivered.get(event.channel) ?? 0));
    this.#bytes = this.#events.reduce((sum, event) => sum + sizeOf(event), 0);
  }
}
