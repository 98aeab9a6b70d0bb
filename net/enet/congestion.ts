import type { RoundTrip } from "./round-trip.ts";

// Windows, in datagrams.
const MIN_WINDOW = 2;
const FIRST_WINDOW = 10;
const RANDOM_LOSS_WINDOW = 32;
const MAX_WINDOW = 2048;

// Growth, as a share of the window each round trip.
const FIRST_GROWTH = 1;
const CLEAR_GROWTH = 0.25;
const CAUTIOUS_GROWTH = 0.02;
/** Rounds with no loss before the window grows fast again. */
const CAUTIOUS_ROUNDS = 8;

// How long, in ms, a queue may be. A link with a small buffer overflows before its queue is long.
const QUEUE = 25;
const QUEUE_WITH_LOSS = 8;

// Shares of datagrams, or their acknowledgements, that are lost.
const HEAVY_LOSS = 0.1;
const RUINOUS_LOSS = 0.45;

/**
 * Decides how many reliable bytes may be in flight.
 *
 * A queue on the way shrinks the window until the queue is gone, since it delays every channel. Loss with
 * no queue is more likely radio than congestion, so it shrinks only a window that is large or mostly lost.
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
  #mayGrow = false;
  #hasJustShrunk = false;
  /** Over the last few dozen datagrams. */
  #loss = 0;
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
    this.#loss += ((1 - this.#loss) * bytes) / (64 * this.#mtu);
    this.#cautiousRounds = CAUTIOUS_ROUNDS;
  }

  /** After a silence, the link may no longer be the one that the window was measured on. */
  restart(): void {
    this.window = Math.min(this.window, RANDOM_LOSS_WINDOW * this.#mtu);
  }

  /** `serial` numbers the acknowledged datagram and `nextSerial` the next to be sent. */
  deliver(bytes: number, roundTrip: RoundTrip, serial: number, nextSerial: number): void {
    this.#delivered += bytes;
    this.#loss -= (this.#loss * bytes) / (64 * this.#mtu);
    this.#quickest = Math.min(this.#quickest, roundTrip.latest);
    if ((this.#mayGrow || this.isLimiting) && !this.#hasJustShrunk) this.#grow(bytes, roundTrip);
    if (serial < this.#roundEnd) return;

    // The round after a cut was sent before it, and says nothing about it.
    const before = this.window;
    if (!this.#hasJustShrunk) this.#shrink(roundTrip);
    this.#hasJustShrunk = this.window < before;
    if (this.#hasJustShrunk) this.#growth = CLEAR_GROWTH;
    this.#cautiousRounds--;
    this.#roundEnd = nextSerial;
    this.#quickest = Infinity;
    this.#delivered = this.#lost = 0;
    this.#mayGrow = this.isLimiting;
    this.isLimiting = false;
  }

  /** Growing with each acknowledgement, and not once a round, keeps bursts short. */
  #grow(bytes: number, { latest, base, noise }: RoundTrip): void {
    const queue = latest - base - noise;
    if (queue > QUEUE) return;
    const growth = this.#cautiousRounds <= 0 && queue < QUEUE / 2 ? this.#growth : CAUTIOUS_GROWTH;
    const step = bytes * Math.max(growth, this.#mtu / this.window);
    this.window = Math.min(MAX_WINDOW * this.#mtu, this.window + step);
  }

  #shrink({ base, noise }: RoundTrip): void {
    const mtu = this.#mtu;
    const delivered = this.#delivered;
    const lost = this.#lost;
    let { window } = this;
    this.hasQueue = this.#quickest - base - noise > (this.#loss > HEAVY_LOSS ? QUEUE_WITH_LOSS : QUEUE);
    const afterLoss = window * Math.max(0.5, delivered / (delivered + 2 * lost));
    if (!this.hasQueue) {
      const floor = mtu * (this.#loss > RUINOUS_LOSS ? FIRST_WINDOW / 2 : RANDOM_LOSS_WINDOW);
      window = Math.min(window, Math.max(floor, afterLoss));
    } else if (this.isLimiting || window > FIRST_WINDOW * mtu) {
      window = Math.min(afterLoss, window * Math.max(0.5, (0.9 * base) / this.#quickest));
    }
    this.window = Math.max(MIN_WINDOW * mtu, window);
  }
}
