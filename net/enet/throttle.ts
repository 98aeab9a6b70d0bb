import type { PeerStatistics } from "./peer.ts";
import { THROTTLE_SCALE, THROTTLE_STRIDE } from "./tuning.ts";

/**
 * Thins out unreliable messages on an overloaded link. ENet's closes on any slow round trip, and so on mere
 * jitter; this one is told of an overload only when there is a queue and loss together.
 */
export interface Throttle {
  step(now: number, isOverloaded: boolean): void;
  /** `isOverdue` says that a bandwidth limit has kept this message waiting. */
  admits(isOverdue: boolean): boolean;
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

export function createThrottle(stats: PeerStatistics): Throttle {
  let lowest = Infinity;
  let highestVariance = 0;
  let steppedAt = -Infinity;

  return {
    step(now, isOverloaded) {
      lowest = Math.min(lowest, stats.roundTripTime);
      highestVariance = Math.max(highestVariance, stats.roundTripTimeVariance);
      if (now - stats.packetThrottleEpoch >= stats.packetThrottleInterval) {
        stats.packetThrottleEpoch = now;
        stats.lastRoundTripTime = lowest;
        stats.lastRoundTripTimeVariance = highestVariance;
        lowest = Infinity;
        highestVariance = 0;
      }
      // A step takes a round trip to show.
      if (now - steppedAt < stats.roundTripTime) return;
      steppedAt = now;
      const step = isOverloaded ? -stats.packetThrottleDeceleration : stats.packetThrottleAcceleration;
      stats.packetThrottle = withinScale(stats.packetThrottle + step);
    },
    admits(isOverdue) {
      stats.packetThrottleLimit = withinScale(stats.packetThrottleLimit + (isOverdue ? -1 : 1));
      stats.packetThrottleCounter = (stats.packetThrottleCounter + THROTTLE_STRIDE) % THROTTLE_SCALE;
      if (stats.packetThrottleCounter < Math.min(stats.packetThrottle, stats.packetThrottleLimit))
        return true;
      stats.messagesThrottled++;
      return false;
    },
  };
}
