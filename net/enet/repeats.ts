import type { Outgoing } from "./lane.ts";
import { Pacer } from "./pacer.ts";
import type { Recovery } from "./recovery.ts";
import {
  FIRST_REPEAT_GAP,
  LASTING_QUEUE,
  LASTING_QUEUE_SAMPLES,
  MAX_REPEAT_CREDIT,
  MAX_REPEAT_DEBT,
  MAX_REPEAT_LOAN,
  SMALL_MESSAGE,
  MAX_SILENCE,
  MIN_REPEAT_GAP,
  RARE_LOSS,
  REPEAT_MEMORY,
  REPEAT_SHARE,
  SECOND_REPEAT_GAP,
  SWEEP_SPACING,
} from "./tuning.ts";
import { SEND_RELIABLE } from "./wire.ts";

interface Planned {
  command: Outgoing;
  /** How many more times it is to be sent. */
  copies: number;
  /** When it stops waiting for a datagram to ride in, and gets one of its own. */
  dueAt: number;
}

const isSmall = ({ type, size }: Outgoing): boolean => type === SEND_RELIABLE && size <= SMALL_MESSAGE;

/**
 * Sends small reliable messages again before anyone knows that they were lost, which saves a round trip.
 *
 * Against scattered loss, each is followed by one or two copies. Against a burst, which shows as silence, a
 * *sweep* sends all that are in flight, again and again, so that they arrive as soon as the link is back.
 * Both draw on one budget, and sweeps come first.
 */
export class Repeats {
  bytes = 0;
  readonly #recovery: Recovery;
  readonly #bandwidth: number;
  readonly #pacer = new Pacer();
  #planned: Planned[] = [];
  /** Bytes earned by new messages, less those spent on repeats. */
  #credit = 0;
  #sweptAt = -Infinity;
  #cancelledAt = -Infinity;
  /** Since when the link has had a long queue, and until when repeats stay off because of one. */
  #queuedSince = Infinity;
  #offUntil = -Infinity;

  constructor(recovery: Recovery, bandwidth: number) {
    this.#recovery = recovery;
    this.#bandwidth = bandwidth;
  }

  /** When a repeat needs a datagram of its own. */
  get dueAt(): number {
    let earliest = this.#sweepAt;
    for (const { command, dueAt } of this.#planned)
      if (!command.isSettled) earliest = Math.min(earliest, dueAt);
    return earliest;
  }

  /** Takes a command that was just sent for the first time. `isQuiet` says that its channel has little in flight. */
  consider(command: Outgoing, isQuiet: boolean, now: number): void {
    if (this.#recovery.congestion.isFull && !isQuiet) return;
    if (!isSmall(command) || !this.#bandwidth || now < this.#offUntil) return;
    const { share, lastLossAt } = this.#recovery.loss;
    this.#credit = Math.min(MAX_REPEAT_CREDIT, this.#credit + REPEAT_SHARE * command.size);
    if (now - lastLossAt > REPEAT_MEMORY || this.#pacer.readyAt > now || this.#credit < -MAX_REPEAT_CREDIT)
      return;
    const isOneEnough = share > 0 && share < RARE_LOSS;
    this.#plan(command, isOneEnough || this.#credit < 0 ? 1 : 2, now + FIRST_REPEAT_GAP, now);
  }

  /** Drops the planned repeats, and the sweeps of a silence that began by `now`. */
  cancel(now = -Infinity): void {
    if (this.#planned.length > 0) this.#planned = [];
    this.#cancelledAt = now;
  }

  /** Hands `write` the repeats for this datagram. `hasRide` says that it leaves anyway. */
  write(now: number, hasRide: boolean, write: (command: Outgoing, now: number) => boolean): void {
    if (!this.#hasRoom(now)) return this.cancel(now);
    if (now >= this.#sweepAt) this.#sweep(now);
    if (this.#planned.length === 0 || (!hasRide && now < this.dueAt)) return;
    this.#planned = this.#planned.filter((planned) => {
      const { command } = planned;
      if (command.isSettled) return false;
      const isTooSoon = now < planned.dueAt && now - command.sentAt < MIN_REPEAT_GAP;
      if (isTooSoon || !write(command, now)) return true;
      this.bytes += command.size;
      planned.dueAt = now + SECOND_REPEAT_GAP;
      return --planned.copies > 0;
    });
  }

  #hasRoom(now: number): boolean {
    const { congestion, roundTrip } = this.#recovery;
    const hasQueue = congestion.hasQueue || roundTrip.queuedSamples > 0;
    this.#queuedSince = hasQueue ? Math.min(this.#queuedSince, now) : Infinity;
    // A queue that lasts means a narrow link, which repeats would fill again as soon as it had emptied.
    if (now - this.#queuedSince > LASTING_QUEUE && roundTrip.queuedSamples >= LASTING_QUEUE_SAMPLES)
      this.#offUntil = now + REPEAT_MEMORY;
    return !hasQueue;
  }

  get #sweepAt(): number {
    const { since } = this.#recovery.silence;
    const { roundTrip, loss, flight, congestion } = this.#recovery;
    const isOff =
      !this.#bandwidth || since < this.#offUntil || since <= this.#cancelledAt || congestion.isFull;
    if (!flight.oldest || since === Infinity || isOff) return Infinity;
    // On a link that has lost nothing, a short silence is more likely a busy receiver.
    const patience = roundTrip.timeout * (since - loss.lastLossAt > REPEAT_MEMORY ? 1.5 : 1);
    // The longer the silence, the more there is to send, and the less a few milliseconds matter.
    const at = Math.max(
      since + patience,
      this.#sweptAt + SWEEP_SPACING * Math.max(this.#sweptAt - since, patience),
    );
    return this.#canAffordSweep(at) && at - since < MAX_SILENCE ? at : Infinity;
  }

  #canAffordSweep(time: number): boolean {
    return this.#credit > -MAX_REPEAT_DEBT && this.#pacer.readyAt - time < MAX_REPEAT_LOAN;
  }

  #sweep(now: number): void {
    const planned = new Map(this.#planned.map((entry) => [entry.command, entry]));
    this.#sweptAt = now;
    for (
      let command = this.#recovery.flight.oldest;
      command && this.#canAffordSweep(now);
      command = command.newer
    ) {
      if (!isSmall(command) || command.sentAt === now) continue;
      const entry = planned.get(command);
      if (entry) entry.dueAt = now;
      else this.#plan(command, 1, now, now);
    }
  }

  #plan(command: Outgoing, copies: number, dueAt: number, now: number): void {
    this.#credit -= copies * command.size;
    this.#pacer.spend(copies * command.size, this.#bandwidth, now);
    this.#planned.push({ command, copies, dueAt });
  }
}
