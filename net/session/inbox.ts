import type { Message } from "./frames.ts";
import { MAX_PLAYERS } from "./limits.ts";
import { seatsOf, type Room, type Seat } from "./room.ts";
import type { Player } from "./types.ts";

interface Sender {
  seat: Seat;
  /** The last reliable sequence number seen on each channel. */
  seen: number[];
}

/** Hands each message to the game once, and only when its sender is known. */
export class Inbox {
  readonly #deliver: (message: Message, from: Player) => void;
  /** Channels overtake each other, so a player's last words may come after the news that they left. */
  readonly #senders = new Map<number, Sender>();
  #held: Message[] = [];
  #nextId = 0;
  #isOpen = false;

  constructor(deliver: (message: Message, from: Player) => void) {
    this.#deliver = deliver;
  }

  open(): void {
    this.#isOpen = true;
    this.#release();
  }

  learn(room: Room): void {
    this.#nextId = room.nextId;
    for (const seat of seatsOf(room)) {
      const known = this.#senders.get(seat.player.id);
      this.#senders.set(seat.player.id, {
        seat,
        seen: known?.seat.address === seat.address ? known.seen : [],
      });
    }
    for (const id of this.#senders.keys()) {
      if (this.#senders.size > 2 * MAX_PLAYERS && !room.seats[id]) this.#senders.delete(id);
    }
  }

  /** Call after `learn`, once the game has heard who joined. */
  retry(): void {
    if (this.#isOpen) this.#release();
  }

  receive(message: Message): void {
    const [, from, sequence] = message.frame;
    if (!this.#isOpen || from >= this.#nextId) return void this.#held.push(message);
    const sender = this.#senders.get(from);
    if (!sender) return;
    if (message.delivery === "reliable") {
      if (sequence <= (sender.seen[message.channel] ?? 0)) return;
      sender.seen[message.channel] = sequence;
    }
    this.#deliver(message, sender.seat.player);
  }

  #release(): void {
    for (const message of this.#held.splice(0)) this.receive(message);
  }
}
