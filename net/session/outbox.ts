import type { Message, MessageFrame } from "./frames.ts";
import { MAX_QUEUED_BYTES } from "./limits.ts";
import type { Room } from "./room.ts";

/** A host may die holding a message that it acknowledged this long before. */
const MARGIN = 5000;

/** Outages too short to be reported can follow each other, with no time between them to catch up. */
const HICCUP = 1500;

const sizeOf = (message: Message): number => message.frame[4].length + 64;

/** A player's latest reliable messages, to send again after a change of host. */
export class Outbox {
  #entries: { message: Message; seats: Room["seats"]; sentAt: number }[] = [];
  #bytes = 0;
  #heldAt = 0;

  /** Each for those who were there when it was sent, and for no one who has joined since. */
  get messages(): Message[] {
    return this.#entries.map(({ message, seats }) => {
      const frame: MessageFrame = [...message.frame];
      frame[5] ??= Object.keys(seats).map(Number);
      return { ...message, frame };
    });
  }

  /** With `sent` false this is the only copy, and nothing may be pushed out to make room for it. */
  add(message: Message, { seats }: Room, sent: boolean): void {
    // Half a queue, so that sending everything again cannot overflow a new connection.
    while (this.#bytes + sizeOf(message) > MAX_QUEUED_BYTES / 2) {
      if (this.#entries[0]!.sentAt === Infinity) throw new RangeError("Too much is waiting for a new host");
      this.#bytes -= sizeOf(this.#entries.shift()!.message);
    }
    this.#entries.push({ message, seats, sentAt: sent ? Date.now() : Infinity });
    this.#bytes += sizeOf(message);
  }

  /** Someone is away. Until they have had time to catch up, the host may have the only other copy. */
  hold(): void {
    this.#heldAt = Date.now();
  }

  /** `silence` is how long the quietest connection has been quiet. */
  prune(silence: number): void {
    const now = Date.now();
    if (silence > HICCUP) this.hold();
    const isHeld = now - this.#heldAt < MARGIN;
    this.#entries = this.#entries.filter((entry) => {
      entry.sentAt = Math.min(entry.sentAt, now);
      const isKept = isHeld || entry.sentAt > now - silence - MARGIN;
      if (!isKept) this.#bytes -= sizeOf(entry.message);
      return isKept;
    });
  }
}
