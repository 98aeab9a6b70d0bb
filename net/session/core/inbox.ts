import { MAX_KEPT_BYTES } from "../limits.ts";
import type { Player } from "../types.ts";
import { sizeOf } from "./outbox.ts";
import type { Roster } from "./roster.ts";
import { MAX_MEMBERS } from "./wire/lobby-shape.ts";
import type { GameEvent } from "./wire/frames.ts";

/** The sequence numbers of each page load start above those of the one before. */
export const EVENTS_PER_LOAD = 2 ** 32;

interface Sender {
  device: string | undefined;
  /** The latest of the device's pages. */
  page: { address: string | undefined; reloads: number };
  /** The last sequence number on each channel: of reliable events, and of any. */
  reliable: number[];
  newest: number[];
  /** Two sides of a partition may each give an id to someone, and the first of them may come back. */
  former?: Sender | undefined;
}

export type Seen = [id: number, channel: number, sequence: number][];

/** Hands each event to the game once, in order, and only between its sender's `joined` and `left`. */
export class Inbox {
  readonly #roster: Roster;
  readonly #deliver: (event: GameEvent, from: Player) => void;
  readonly #senders = new Map<number, Sender>();
  /** Events that overtook, on another channel, the news that their sender has joined. */
  #early: GameEvent[] = [];
  #earlyBytes = 0;

  constructor(roster: Roster, deliver: (event: GameEvent, from: Player) => void) {
    this.#roster = roster;
    this.#deliver = deliver;
  }

  /** For a newcomer, who is to get only what comes after. */
  get seen(): Seen {
    const seen: Seen = [];
    for (const id of this.#senders.keys()) {
      // After a partition the id may have passed to another page, whose events start again.
      const { reliable = [] } = this.#roster.get(id) ? this.#senderOf(id) : {};
      reliable.forEach((sequence, channel) => seen.push([id, channel, sequence]));
    }
    return seen;
  }

  skip(seen: Seen): void {
    for (const [id, channel, sequence] of seen) this.#senderOf(id).reliable[channel] = sequence;
  }

  /** A host also notes the events that it only passes on. */
  receive(event: GameEvent, isForUs = true): void {
    const { from, channel, sequence, delivery } = event;
    const player = this.#roster.get(from)?.player;
    if (!player) return this.#hold(event);
    const { reliable, newest } = this.#senderOf(from);
    if (delivery !== "unsequenced") {
      const last = delivery === "reliable" ? reliable : newest;
      if (sequence <= (last[channel] ?? 0)) return;
      last[channel] = sequence;
      newest[channel] = Math.max(sequence, newest[channel] ?? 0);
    }
    if (isForUs) this.#deliver(event, player);
  }

  /** Call when the roster has changed, once the game has been told. */
  retry(): void {
    const early = this.#early;
    this.forgetEarly();
    for (const event of early) this.receive(event);
    for (const id of this.#senders.keys())
      if (this.#senders.size > 2 * MAX_MEMBERS && !this.#roster.get(id)) this.#senders.delete(id);
  }

  /** Call when a stream ends. The next one brings again whatever still counts. */
  forgetEarly(): void {
    this.#early = [];
    this.#earlyBytes = 0;
  }

  #senderOf(id: number): Sender {
    const { device, address, reloads = 0 } = this.#roster.get(id) ?? {};
    let sender = this.#senders.get(id);
    if (!sender || sender.device !== device) {
      const fresh = { device, page: { address, reloads }, reliable: [], newest: [] };
      const known = sender?.former && sender.former.device === device ? sender.former : fresh;
      sender = { ...known, former: sender && { ...sender, former: undefined } };
      this.#senders.set(id, sender);
    }
    if (reloads > sender.page.reloads) sender.page = { address, reloads };
    else if (reloads === sender.page.reloads && address !== sender.page.address) {
      // The other side of a partition seated an earlier page under the same count of reloads.
      const restart = (sequence: number): number => Math.min(sequence, reloads * EVENTS_PER_LOAD);
      sender.page = { address, reloads };
      sender.reliable = sender.reliable.map(restart);
      sender.newest = sender.newest.map(restart);
    }
    return sender;
  }

  #hold(event: GameEvent): void {
    const isRepeat = event.sequence <= (this.#senders.get(event.from)?.reliable[event.channel] ?? 0);
    if (event.delivery !== "reliable" || isRepeat || this.#earlyBytes > MAX_KEPT_BYTES) return;
    this.#early.push(event);
    this.#earlyBytes += sizeOf(event);
  }
}
