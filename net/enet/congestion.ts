import type { RoundTrip } from "./round-trip.ts";

// Windows, in datagrams.
const MIN_WINDOW = 2;
const FIRST_WINDOW = 10;
const RANDOM_LOSS_WINDOW = 32;
const MAX_WINDOW = 2048;
/** Rounds with no loss before the window grows fast again. */
const CAUTIOUS_ROUNDS = 8;

/**
 * Decides, once a round trip, how many reliable bytes may be in flight.
 *
 * A queue on the way shrinks the window until the queue is gone, since it delays every channel. Loss with
 * no queue is more likely radio than congestion, so it shrinks only a window that is large or mostly lost.
 */
export class Congestion {
  window: number;
  /** Whether even the quickest round trip of the last round had stood in a queue. */
  hasQueue = false;
  /** Set by the sender when the window kept something back. */
  isLimiting = false;
  readonly #mtu: number;
  #growth = 1;
  #cautiousRounds = 0;
  #hasJustShrunk = false;
  #roundEnd = 0;
  #quickest = Infinity;
  #delivered = 0;
  #lost = 0;

  constructor(mtu: number) {
    this.#mtu = mtu;
    this.window = FIRST_WINDOW * mtu;
  }

  lose(bytes: number): void {
    this.#lost += bytes;
  }

  /** After a silence, the link may no longer be the one that the window was measured on. */
  restart(): void {
    this.window = Math.min(this.window, RANDOM_LOSS_WINDOW * this.#mtu);
  }

  /** `serial` numbers the acknowledged datagram and `nextSerial` the next to be sent. */
  deliver(bytes: number, roundTrip: RoundTrip, serial: number, nextSerial: number): void {
    this.#delivered += bytes;
    this.#quickest = Math.min(this.#quickest, roundTrip.latest);
    if (serial < this.#roundEnd) return;
    this.#adjust(roundTrip);
    this.#roundEnd = nextSerial;
    this.#quickest = Infinity;
    this.#delivered = this.#lost = 0;
    this.isLimiting = false;
  }

  #adjust({ base, allowance }: RoundTrip): void {
    const mtu = this.#mtu;
    const queue = this.#quickest - base;
    const before = this.window;
    let window = before;
    this.hasQueue = queue > allowance;
    this.#cautiousRounds = this.#lost > 0 ? CAUTIOUS_ROUNDS : this.#cautiousRounds - 1;

    if (this.#hasJustShrunk) {
      // This round was sent before the last decision and says nothing about it.
      this.#hasJustShrunk = false;
      return;
    }
    if (this.hasQueue) {
      if (this.isLimiting || window > FIRST_WINDOW * mtu) {
        window *= Math.max(0.5, (0.9 * base) / this.#quickest);
      }
    } else {
      const floor = Math.min(RANDOM_LOSS_WINDOW * mtu, Math.max(3 * this.#delivered, 2 * MIN_WINDOW * mtu));
      if (this.#lost > 0 && window > floor) {
        window = Math.max(floor, window / 2, (window * this.#delivered) / (this.#delivered + 2 * this.#lost));
      } else if (this.isLimiting) {
        const isClear = this.#cautiousRounds <= 0 && queue < allowance / 2;
        window += Math.max(mtu, window * (isClear ? this.#growth : 0.02));
      }
    }
    this.window = Math.max(MIN_WINDOW * mtu, Math.min(MAX_WINDOW * mtu, window));
    if (window < before) {
      this.#hasJustShrunk = true;
      this.#growth = 0.25;
    }
  }
}
