import type { RoundTrip } from "./round-trip.ts";

// Windows, in datagrams.
const MIN_WINDOW = 2;
const HARMLESS_WINDOW = 4;
const FIRST_WINDOW = 10;
const RANDOM_LOSS_WINDOW = 32;
const MAX_WINDOW = 2048;

// Growth, as a share of the window each round trip.
const FIRST_GROWTH = 1;
const CLEAR_GROWTH = 0.25;
const CAUTIOUS_GROWTH = 0.02;
/** Rounds with no loss before the window grows fast again. */
const CAUTIOUS_ROUNDS = 8;

/** How long, in ms, a queue on the way may be. */
const QUEUE = 25;
/** Loss that is this far above the link's own is of our making. */
const EXCESS_LOSS = 0.12;
/** About how many datagrams the shares of loss remember. */
const LOSS_MEMORY = 48;

/**
 * Decides how many reliable bytes may be in flight.
 *
 * A queue on the way shrinks the window until the queue is gone, since it delays every channel. Loss shrinks
 * a large window. A moderate one gives way only to more loss than the link has when we send little, so radio
 * noise does not bring a transfer to a crawl, and a small buffer is still not flooded.
 */
export class Congestion {
  window: number;
  /** Whether even the quickest round trip of the last round had stood in a queue. */
  hasQueue = false;
  /** Set by the sender when the window kept something back in this round. */
  isLimiting = false;
  readonly #mtu: number;
  #growth = FIRST_GROWTH;
  #cautiousRounds = 0;
  #wasLimiting = false;
  #hasJustShrunk = false;
  #loss = 0;
  #ownLoss = 0;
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
    this.#cautiousRounds = CAUTIOUS_ROUNDS;
    this.#countLoss(1, bytes);
  }

  /** After a silence, the link may no longer be the one that the window was measured on. */
  restart(): void {
    this.window = Math.min(this.window, RANDOM_LOSS_WINDOW * this.#mtu);
  }

  /** `serial` numbers the acknowledged datagram and `nextSerial` the next to be sent. */
  deliver(bytes: number, { latest, base, noise }: RoundTrip, serial: number, nextSerial: number): void {
    this.#delivered += bytes;
    this.#quickest = Math.min(this.#quickest, latest);
    this.#countLoss(0, bytes);
    if ((this.#wasLimiting || this.isLimiting) && !this.#hasJustShrunk)
      this.#grow(bytes, latest - base - noise);
    if (serial < this.#roundEnd) return;

    // The round after a cut was sent before it, and says nothing about it.
    const before = this.window;
    if (!this.#hasJustShrunk) this.#shrink(base, noise);
    this.#hasJustShrunk = this.window < before;
    if (this.#hasJustShrunk) this.#growth = CLEAR_GROWTH;
    this.#cautiousRounds--;
    this.#roundEnd = nextSerial;
    this.#quickest = Infinity;
    this.#delivered = this.#lost = 0;
    this.#wasLimiting = this.isLimiting;
    this.isLimiting = false;
  }

  #countLoss(sample: 0 | 1, bytes: number): void {
    const weight = bytes / (LOSS_MEMORY * this.#mtu);
    this.#loss += (sample - this.#loss) * weight;
    if (!this.#wasLimiting || (this.window < (HARMLESS_WINDOW + 1) * this.#mtu && !this.#hasJustShrunk)) {
      this.#ownLoss += (sample - this.#ownLoss) * weight;
    }
  }

  /** Growing with each acknowledgement, and not once a round, keeps bursts short. */
  #grow(bytes: number, queue: number): void {
    if (queue > QUEUE) return;
    const growth = this.#cautiousRounds <= 0 && queue < QUEUE / 2 ? this.#growth : CAUTIOUS_GROWTH;
    const step = bytes * Math.max(growth, this.#mtu / this.window);
    this.window = Math.min(MAX_WINDOW * this.#mtu, this.window + step);
  }

  #shrink(base: number, noise: number): void {
    const mtu = this.#mtu;
    const { window } = this;
    const afterLoss = Math.max(0.5, this.#delivered / (this.#delivered + 2 * this.#lost));
    let factor = afterLoss;
    let floor = this.#loss > 2 * this.#ownLoss + EXCESS_LOSS ? HARMLESS_WINDOW : RANDOM_LOSS_WINDOW;
    this.hasQueue = this.#quickest - base - noise > QUEUE;
    if (this.hasQueue) {
      factor = Math.min(afterLoss, Math.max(0.5, (0.9 * base) / this.#quickest));
      floor = this.isLimiting ? MIN_WINDOW : FIRST_WINDOW;
    }
    this.window = Math.min(window, Math.max(floor * mtu, window * factor));
  }
}
