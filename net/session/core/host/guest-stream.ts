import type { StateFeed } from "../../../state/index.ts";
import { MAX_QUEUED_BYTES } from "../../limits.ts";
import type { Machine } from "../machine.ts";
import { sizeOf } from "../outbox.ts";
import { SUSPECT_AFTER } from "../timing.ts";
import { REQUEST, type Frame, type GameEvent } from "../wire/frames.ts";
import type { BacklogEntry } from "./backlog.ts";

/** With more than this waiting, a guest is sent the newest state when it has caught up, and not each step. */
const BEHIND_BYTES = 16 << 10;
/** Leaves room for the frames that must still get through. */
const FULL_BYTES = MAX_QUEUED_BYTES - (1 << 20);

/** The host's end of a stream: what one guest has been sent since its welcome, and what it is known to have. */
export class GuestStream {
  readonly address: string;
  readonly number: number;
  /** The guest has every event of the backlog up to this number. */
  confirmed: number;
  /** Set once an event had to be left out. The guest must then lose its seat. */
  hasOverflowed = false;
  /** Whether a change of the state is being held back. */
  owesState = false;
  readonly #machine: Machine;
  readonly #feed: StateFeed;
  /** The channels that have carried events since the last marks. */
  readonly #unmarked = new Set<number>();
  #marks: { upTo: number; channels: Set<number> } | undefined;

  constructor(machine: Machine, address: string, number: number, position: string | null, confirmed: number) {
    this.#machine = machine;
    this.address = address;
    this.number = number;
    this.confirmed = confirmed;
    this.#feed = machine.state.feed(position ?? undefined);
  }

  get isBehind(): boolean {
    const link = this.#machine.links.get(this.address);
    return !link || link.queuedBytes > BEHIND_BYTES || link.silence > SUSPECT_AFTER;
  }

  /** All of the state that the guest lacks. */
  takeState(): Uint8Array | null {
    this.owesState = false;
    return this.#feed.take() ?? null;
  }

  sendState(isUrgent = false): void {
    if (!this.owesState || (!isUrgent && this.isBehind)) return;
    const bytes = this.takeState();
    if (bytes && this.#hasRoomFor(bytes.length)) this.#machine.send(this.address, { type: "state", bytes });
  }

  /** Sends a frame after the state that was set before it. */
  send(frame: Frame): void {
    this.sendState();
    if (this.#hasRoomFor(0)) this.#machine.send(this.address, frame);
  }

  /** Passes a reliable event on, if it is for this guest. */
  sendEntry({ sender, event }: BacklogEntry, channel = event.channel): void {
    if (sender === this.address || !this.#machine.isFor(this.address, event)) return;
    if (channel === 0) this.sendState(true);
    if (!this.#hasRoomFor(sizeOf(event))) return;
    this.#unmarked.add(channel);
    this.#post(event, channel);
  }

  sendUnreliable(event: GameEvent): void {
    const link = this.#machine.links.get(this.address);
    if (!link || link.silence > SUSPECT_AFTER || link.queuedBytes + sizeOf(event) > FULL_BYTES / 2) return;
    if (this.#machine.isFor(this.address, event)) this.#post(event, event.channel);
  }

  /** Asks the guest to confirm the events up to `last`, unless it is being asked already. */
  mark(last: number): void {
    if (this.#marks) return;
    if (this.#unmarked.size === 0) return void (this.confirmed = last);
    this.#marks = { upTo: last, channels: new Set(this.#unmarked) };
    for (const channel of this.#unmarked)
      this.#machine.send(this.address, { type: "mark", stream: this.number }, channel);
    this.#unmarked.clear();
  }

  markSeen(channel: number): void {
    const marks = this.#marks;
    if (!marks?.channels.delete(channel) || marks.channels.size > 0) return;
    this.confirmed = marks.upTo;
    this.#marks = undefined;
  }

  close(): void {
    this.#feed.close();
  }

  #post(event: GameEvent, channel: number): void {
    // Only a request needs to say which of the machine's players it is for.
    const bare = { ...event, to: event.name === REQUEST ? event.to : null, except: null };
    const frame = { type: "event", event: bare, stream: this.number, passOn: false } as const;
    this.#machine.send(this.address, frame, channel, event.delivery);
  }

  #hasRoomFor(bytes: number): boolean {
    this.hasOverflowed ||= (this.#machine.links.get(this.address)?.queuedBytes ?? 0) + bytes > FULL_BYTES;
    return !this.hasOverflowed;
  }
}
