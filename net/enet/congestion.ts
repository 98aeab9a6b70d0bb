import type { RoundTrip } from "./round-trip.ts";
import {
  CAUTIOUS_GROWTH,
  CAUTIOUS_ROUNDS,
  CLEAR_GROWTH,
  EXCESS_LOSS,
  FIRST_WINDOW,
  HARMLESS_WINDOW,
  LOSS_MEMORY,
  MAX_QUEUE,
  MAX_WINDOW,
  MIN_WINDOW,
  RANDOM_LOSS_WINDOW,
} from "./tuning.ts";

/**
 * Sets `congestionWindow`, the reliable bytes that may be in flight.
 *
 * A queue on the way shrinks the window until the queue is gone, since it delays every channel. Loss shrinks
 * a large window. A moderate one gives way only to more loss than the link has when we send little, so radio
 * noise does not bring a transfer to a crawl, and a small buffer is still not flooded.
 */
export interface Congestion extends RoundTrip {
  /** The number of the datagram being written, and of the one whose answer ends this round. */
  serial: number;
  roundSerial: number;
  /** This round's quickest round trip, and its bytes. */
  quickest: number;
  deliveredBytes: number;
  lostBytes: number;
  /** Whether the window kept something back, in this round and the last. */
  isLimiting: boolean;
  wasLimiting: boolean;
  /** Whether even the quickest round trip of the last round had stood in a queue. */
  hasQueue: boolean;
  hasShrunk: boolean;
  growth: number;
  /** Rounds until the window may grow fast again. */
  caution: number;
  /** Recent shares of loss: in all, and while we sent little. */
  loss: number;
  baseLoss: number;
}

function countLoss(state: Congestion, sample: 0 | 1, bytes: number): void {
  const { mtu, congestionWindow } = state.statistics;
  const weight = bytes / (LOSS_MEMORY * mtu);
  state.loss += (sample - state.loss) * weight;
  if (!state.wasLimiting || (congestionWindow < (HARMLESS_WINDOW + 1) * mtu && !state.hasShrunk)) {
    state.baseLoss += (sample - state.baseLoss) * weight;
  }
}

function shrink(state: Congestion): boolean {
  const { statistics } = state;
  let factor = state.deliveredBytes / (state.deliveredBytes + 2 * state.lostBytes);
  let floor = state.loss > 2 * state.baseLoss + EXCESS_LOSS ? HARMLESS_WINDOW : RANDOM_LOSS_WINDOW;
  state.hasQueue = state.quickest - state.base - state.noise > MAX_QUEUE;
  if (state.hasQueue) {
    factor = Math.min(factor, (0.9 * state.base) / state.quickest);
    floor = state.isLimiting ? MIN_WINDOW : FIRST_WINDOW;
  }
  const window = Math.max(floor * statistics.mtu, statistics.congestionWindow * Math.max(0.5, factor));
  if (window >= statistics.congestionWindow) return false;
  statistics.congestionWindow = window;
  state.growth = CLEAR_GROWTH;
  return true;
}

export function countLost(state: Congestion, bytes: number): void {
  state.lostBytes += bytes;
  state.caution = CAUTIOUS_ROUNDS;
  countLoss(state, 1, bytes);
}

/** `serial` numbers the acknowledged datagram. */
export function countDelivered(state: Congestion, bytes: number, serial: number): void {
  const { statistics } = state;
  const queue = state.latest - state.base - state.noise;
  state.deliveredBytes += bytes;
  state.quickest = Math.min(state.quickest, state.latest);
  countLoss(state, 0, bytes);
  // Growing with each acknowledgement, and not once a round, keeps bursts short.
  if ((state.wasLimiting || state.isLimiting) && !state.hasShrunk && queue <= MAX_QUEUE) {
    const share = state.caution <= 0 && queue < MAX_QUEUE / 2 ? state.growth : CAUTIOUS_GROWTH;
    const step = bytes * Math.max(share, statistics.mtu / statistics.congestionWindow);
    statistics.congestionWindow = Math.min(MAX_WINDOW * statistics.mtu, statistics.congestionWindow + step);
  }
  if (serial < state.roundSerial) return;
  // The round after a cut was sent before it, and says nothing about it.
  state.hasShrunk = !state.hasShrunk && shrink(state);
  state.caution--;
  state.roundSerial = state.serial;
  state.quickest = Infinity;
  state.deliveredBytes = state.lostBytes = 0;
  state.wasLimiting = state.isLimiting;
  state.isLimiting = false;
}
