import type { Outgoing } from "./lane.ts";
import type { LossMeter } from "./loss-meter.ts";
import { Pacer } from "./pacer.ts";
import { SEND_RELIABLE } from "./wire.ts";

const MAX_SIZE = 512;
/** Copies closer than this, in ms, tend to be lost together. */
const MIN_GAP = 4;
/** How long the first repeat waits for a datagram to ride in; the second waits twice as long. */
const MAX_GAP = 10;
/** Repeats stop this long after the last loss. */
const LOSS_MEMORY = 10_000;
/** Below this loss, a second repeat would save too few messages to be worth its bytes. */
const RARE_LOSS = 0.02;

const dueAt = ({ sentAt, firstSentAt }: Outgoing): number =>
  sentAt + (sentAt === firstSentAt ? MAX_GAP : 2 * MAX_GAP);

/** Sends small reliable messages again before anyone knows they were lost, which saves a round trip. */
export class Repeats {
  bytesSent = 0;
  #waiting: Outgoing[] = [];
  readonly #budget: Pacer;

  constructor(bandwidth: number) {
    this.#budget = new Pacer(bandwidth);
  }

  get dueAt(): number {
    let earliest = Infinity;
    for (const command of this.#waiting) earliest = Math.min(earliest, dueAt(command));
    return earliest;
  }

  /** To be called when a command is first sent. */
  consider(command: Outgoing, now: number, loss: LossMeter): void {
    const budget = this.#budget;
    if (now - loss.lastLossAt > LOSS_MEMORY || command.type !== SEND_RELIABLE) return;
    if (command.size > MAX_SIZE || budget.rate === 0 || budget.freeAt > now) return;
    command.repeats = loss.share > 0 && loss.share < RARE_LOSS ? 1 : 2;
    budget.spend(command.repeats * command.size, now);
    this.#waiting.push(command);
  }

  /** Offers what is ready to `add`. With no datagram leaving anyway, it waits until something is due. */
  write(now: number, hasRide: boolean, add: (command: Outgoing) => boolean): void {
    if (this.#waiting.length === 0) return;
    this.#waiting = this.#waiting.filter((command) => !command.isSettled);
    if (!hasRide && this.dueAt > now) return;
    this.#waiting = this.#waiting.filter((command) => {
      if (now - command.sentAt < MIN_GAP || !add(command)) return true;
      this.bytesSent += command.size;
      return --command.repeats > 0;
    });
  }

  cancel(): void {
    if (this.#waiting.length > 0) this.#waiting = [];
  }
}
