import type { PeerStatistics } from "./peer.ts";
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
} from "./tuning.ts";

export interface Congestion {
  /** Whether even the quickest round trip of the last round had stood in a queue. */
  hasQueue: boolean;
  /** Set by the sender when the window kept something back in this round. */
  isLimiting: boolean;
  lose(bytes: number): void;
  /** `serial` numbers the acknowledged datagram and `nextSerial` the next to be sent. */
  deliver(bytes: number, serial: number, nextSerial: number): void;
}

/**
 * Sets `congestionWindow`, the reliable bytes that may be in flight.
 *
 * A queue on the way shrinks the window until the queue is gone, since it delays every channel. Loss shrinks
 * a large window. A moderate one gives way only to more loss than the link has when we send little, so radio
 * noise does not bring a transfer to a crawl, and a small buffer is still not flooded.
 */
export function createCongestion(stats: PeerStatistics, roundTrip: RoundTrip): Congestion {
  let growth = FIRST_GROWTH;
  let cautiousRounds = 0;
  let wasLimiting = false;
  let hasJustShrunk = false;
  let loss = 0;
  let linkLoss = 0;
  let roundEnd = 0;
  let quickest = Infinity;
  let delivered = 0;
  let lost = 0;

  const queueIn = (sample: number): number => sample - roundTrip.base - roundTrip.noise;

  const countLoss = (sample: 0 | 1, bytes: number): void => {
    const weight = bytes / (LOSS_MEMORY * stats.mtu);
    const isHarmless = stats.congestionWindow < (HARMLESS_WINDOW + 1) * stats.mtu && !hasJustShrunk;
    loss += (sample - loss) * weight;
    if (!wasLimiting || isHarmless) linkLoss += (sample - linkLoss) * weight;
  };

  // Growing with each acknowledgement, and not once a round, keeps bursts short.
  const grow = (bytes: number, queue: number): void => {
    if (queue > MAX_QUEUE) return;
    const share = cautiousRounds <= 0 && queue < MAX_QUEUE / 2 ? growth : CAUTIOUS_GROWTH;
    const step = bytes * Math.max(share, stats.mtu / stats.congestionWindow);
    stats.congestionWindow = Math.min(MAX_WINDOW * stats.mtu, stats.congestionWindow + step);
  };

  const shrink = (): boolean => {
    let factor = delivered / (delivered + 2 * lost);
    let floor = loss > 2 * linkLoss + EXCESS_LOSS ? HARMLESS_WINDOW : RANDOM_LOSS_WINDOW;
    congestion.hasQueue = queueIn(quickest) > MAX_QUEUE;
    if (congestion.hasQueue) {
      factor = Math.min(factor, (0.9 * roundTrip.base) / quickest);
      floor = congestion.isLimiting ? MIN_WINDOW : FIRST_WINDOW;
    }
    const window = Math.max(floor * stats.mtu, stats.congestionWindow * Math.max(0.5, factor));
    if (window >= stats.congestionWindow) return false;
    stats.congestionWindow = window;
    growth = CLEAR_GROWTH;
    return true;
  };

  const congestion: Congestion = {
    hasQueue: false,
    isLimiting: false,
    lose(bytes) {
      lost += bytes;
      cautiousRounds = CAUTIOUS_ROUNDS;
      countLoss(1, bytes);
    },
    deliver(bytes, serial, nextSerial) {
      delivered += bytes;
      quickest = Math.min(quickest, roundTrip.latest);
      countLoss(0, bytes);
      if ((wasLimiting || congestion.isLimiting) && !hasJustShrunk) grow(bytes, queueIn(roundTrip.latest));
      if (serial < roundEnd) return;
      // The round after a cut was sent before it, and says nothing about it.
      hasJustShrunk = !hasJustShrunk && shrink();
      cautiousRounds--;
      roundEnd = nextSerial;
      quickest = Infinity;
      delivered = lost = 0;
      wasLimiting = congestion.isLimiting;
      congestion.isLimiting = false;
    },
  };
  return congestion;
}
