import type { PeerStatistics } from "./peer.ts";
import type { Measured } from "./statistics.ts";
import { THROTTLE_SCALE, THROTTLE_STRIDE } from "./tuning.ts";

/**
 * Thins out unreliable messages on an overloaded link. ENet's closes on any slow round trip, and so on mere
 * jitter; this one is told of an overload only when there is a queue and loss together.
 */
export interface Throttle extends Measured {
  throttleAt: number;
  /** What the statistics of these names will be at the end of this interval. */
  lastRoundTripTime: number;
  lastRoundTripTimeVariance: number;
}

const withinScale = (value: number): number => Math.max(0, Math.min(THROTTLE_SCALE, value));

/** In the order of the wire. */
export const throttleFields = (stats: PeerStatistics): [number, number, number] => [
  stats.packetThrottleInterval,
  stats.packetThrottleAcceleration,
  stats.packetThrottleDeceleration,
];

export function setThrottleFields(stats: PeerStatistics, fields: readonly number[]): void {
  [stats.packetThrottleInterval, stats.packetThrottleAcceleration, stats.packetThrottleDeceleration] =
    fields as [number, number, number];
}

export function stepThrottle(state: Throttle, now: number, isOverloaded: boolean): void {
  const { statistics } = state;
  state.lastRoundTripTime = Math.min(state.lastRoundTripTime, statistics.roundTripTime);
  state.lastRoundTripTimeVariance = Math.max(
    state.lastRoundTripTimeVariance,
    statistics.roundTripTimeVariance,
  );
  if (now - statistics.packetThrottleEpoch >= statistics.packetThrottleInterval) {
    statistics.packetThrottleEpoch = now;
    statistics.lastRoundTripTime = state.lastRoundTripTime;
    statistics.lastRoundTripTimeVariance = state.lastRoundTripTimeVariance;
    state.lastRoundTripTime = Infinity;
    state.lastRoundTripTimeVariance = 0;
  }
  // A step takes a round trip to show.
  if (now - state.throttleAt < statistics.roundTripTime) return;
  state.throttleAt = now;
  const step = isOverloaded ? -statistics.packetThrottleDeceleration : statistics.packetThrottleAcceleration;
  statistics.packetThrottle = withinScale(statistics.packetThrottle + step);
}

/** `isOverdue` says that a bandwidth limit has kept this message waiting. */
export function passesThrottle({ statistics }: Throttle, isOverdue: boolean): boolean {
  statistics.packetThrottleLimit = withinScale(statistics.packetThrottleLimit + (isOverdue ? -1 : 1));
  statistics.packetThrottleCounter = (statistics.packetThrottleCounter + THROTTLE_STRIDE) % THROTTLE_SCALE;
  if (statistics.packetThrottleCounter < Math.min(statistics.packetThrottle, statistics.packetThrottleLimit))
    return true;
  statistics.messagesThrottled++;
  return false;
}
