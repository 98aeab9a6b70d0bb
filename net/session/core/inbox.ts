import { MAX_KEPT_BYTES } from "../limits.ts";
import type { Player } from "../types.ts";
import { sizeOf } from "./outbox.ts";
import type { Roster } from "./roster.ts";
import { MAX_MEMBERS } from "./wire/lobby-shape.ts";
import type { GameEvent } from "./wire/frames.ts";

interface Sender {
  /** The page that numbers these events. */
  address: string | undefined;
  reloads: number;
  /** The last sequence number on each channel: of reliable events, and of any. */
  reliable: number[];
  newest: number[];
  /** The page that had the id before. */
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
    const { address, reloads = 0 } = this.#roster.get(id) ?? {};
    const last = this.#senders.get(id);
    if (last && last.address === address) return last;
    // A page that has reloaded goes on from higher numbers.
    if (last && reloads > last.reloads && last.former?.address !== address)
      return Object.assign(last, { address, reloads });
    // Two sides of a partition have given the id to different pages. The former may be back.
    const isBack = last?.former && last.former.address === address;
    const sender = isBack ? last.former! : { address, reloads, reliable: [], newest: [] };
    this.#senders.set(id, { ...sender, former: last && { ...last, former: undefined } });
    return this.#senders.get(id)!;
  }

  #hold(event: GameEvent): void {
    const isRepeat = event.sequence <= (this.#senders.get(event.from)?.reliable[event.channel] ?? 0);
    if (event.delivery !== "reliable" || isRepeat || this.#earlyBytes > MAX_KEPT_BYTES) return;
    this.#early.push(event);
    this.#earlyBytes += sizeOf(event);
  }
}
