import type { RoundTrip } from "./round-trip.ts";
import {
  CAUTIOUS_GROWTH,
  CAUTIOUS_ROUNDS,
  CLEAR_GROWTH,
  EXCESS_LOSS,
  FIRST_GROWTH,
  FIRST_WINDOW,
  HARMLESS_WINDOW,
  LOSS_MEMORY,
  MAX_QUEUE,
  MAX_WINDOW,
  MIN_WINDOW,
  RANDOM_LOSS_WINDOW,
  TARGET_QUEUE,
} from "./tuning.ts";

/** What was seen during one round trip. */
interface Round {
  /** It ends when this datagram, or a later one, is acknowledged. */
  lastSerial: number;
  quickest: number;
  delivered: number;
  lost: number;
  /** Whether the window kept a command waiting. */
  wasFull: boolean;
}

const newRound = (lastSerial: number): Round => ({
  lastSerial,
  quickest: Infinity,
  delivered: 0,
  lost: 0,
  wasFull: false,
});

/**
 * Decides how much may be in flight. Sizes here are in full datagrams.
 *
 * A queue on the way shrinks the window until the queue is gone, since it delays every channel. Loss shrinks
 * a large window. A moderate one gives way only to more loss than the link has when we send little, so radio
 * noise does not bring a transfer to a crawl, and a small buffer is still not flooded.
 */
export class Congestion {
  window = FIRST_WINDOW;
  /** Whether even the quickest round trip of the last round was delayed by a long queue. */
  hasQueue = false;
  readonly #roundTrip: RoundTrip;
  #round = newRound(0);
  #wasFullLastRound = false;
  #shrankLastRound = false;
  #growth = FIRST_GROWTH;
  /** Rounds until the window may grow fast again. */
  #cautiousRounds = 0;
  /** Recent shares of loss: in all, and while we sent little. */
  #loss = 0;
  #baseLoss = 0;

  constructor(roundTrip: RoundTrip) {
    this.#roundTrip = roundTrip;
  }

  /** Whether the window has kept a command waiting in this round. */
  get isFull(): boolean {
    return this.#round.wasFull;
  }

  /** Whether this much may be in flight. A refusal is remembered, since only a window that is used may grow. */
  allows(size: number): boolean {
    if (size <= this.window) return true;
    this.#round.wasFull = true;
    return false;
  }

  countLost(size: number): void {
    this.#round.lost += size;
    this.#cautiousRounds = CAUTIOUS_ROUNDS;
    this.#averageLoss(1, size);
  }

  /** `serial` numbers the acknowledged datagram, and `nextSerial` the next to be sent. */
  countDelivered(size: number, serial: number, nextSerial: number): void {
    const round = this.#round;
    round.delivered += size;
    round.quickest = Math.min(round.quickest, this.#roundTrip.latest);
    this.#averageLoss(0, size);
    // Growing with each acknowledgement, and not once a round, keeps bursts short.
    if ((this.#wasFullLastRound || round.wasFull) && !this.#shrankLastRound) this.#grow(size);
    if (serial < round.lastSerial) return;
    // The round after a cut was sent before it, and says nothing about it.
    this.#shrankLastRound = !this.#shrankLastRound && this.#shrink(round);
    this.#cautiousRounds--;
    this.#wasFullLastRound = round.wasFull;
    this.#round = newRound(nextSerial);
  }

  #grow(size: number): void {
    const queue = this.#roundTrip.queueDelay(this.#roundTrip.latest);
    if (queue > (this.window < FIRST_WINDOW ? MAX_QUEUE : TARGET_QUEUE)) return;
    const share = this.#cautiousRounds <= 0 && queue < TARGET_QUEUE / 2 ? this.#growth : CAUTIOUS_GROWTH;
    this.window = Math.min(MAX_WINDOW, this.window + size * Math.max(share, 1 / this.window));
  }

  /** Returns whether the round gave a reason to. */
  #shrink({ delivered, lost, quickest, wasFull }: Round): boolean {
    let factor = delivered / (delivered + 2 * lost);
    let floor = this.#loss > 2 * this.#baseLoss + EXCESS_LOSS ? HARMLESS_WINDOW : RANDOM_LOSS_WINDOW;
    const queue = this.#roundTrip.queueDelay(quickest);
    this.hasQueue = queue > MAX_QUEUE;
    if (queue > TARGET_QUEUE) {
      factor = Math.min(factor, (0.9 * this.#roundTrip.base) / quickest);
      // A short queue may be no more than a busy receiver, which is no reason to crawl.
      floor = wasFull && this.hasQueue ? MIN_WINDOW : Math.min(floor, FIRST_WINDOW);
    }
    const window = Math.max(floor, this.window * Math.max(0.5, factor));
    if (window >= this.window) return false;
    this.window = window;
    this.#growth = CLEAR_GROWTH;
    return true;
  }

  #averageLoss(sample: 0 | 1, size: number): void {
    const weight = size / LOSS_MEMORY;
    this.#loss += (sample - this.#loss) * weight;
    if (!this.#wasFullLastRound || (this.window < HARMLESS_WINDOW + 1 && !this.#shrankLastRound))
      this.#baseLoss += (sample - this.#baseLoss) * weight;
  }
}
