import type { PeerStatistics } from "./peer.ts";
import { FIRST_ROUND_TRIP, FIRST_WINDOW, THROTTLE_SCALE } from "./tuning.ts";

export interface Measured {
  readonly statistics: PeerStatistics;
}

/** The parts of a connection work on this record directly, so the figures are never out of date. */
export const createStatistics = (mtu: number, now: number): PeerStatistics => ({
  roundTripTime: FIRST_ROUND_TRIP,
  roundTripTimeVariance: 0,
  lastRoundTripTime: FIRST_ROUND_TRIP,
  lastRoundTripTimeVariance: 0,
  packetLoss: 0,
  packetLossVariance: 0,
  packetLossEpoch: now,
  packetThrottle: THROTTLE_SCALE,
  packetThrottleLimit: THROTTLE_SCALE,
  packetThrottleCounter: 0,
  packetThrottleEpoch: now,
  packetThrottleInterval: 5000,
  packetThrottleAcceleration: 2,
  packetThrottleDeceleration: 2,
  messagesThrottled: 0,
  incomingBandwidth: 0,
  outgoingBandwidth: 0,
  mtu,
  congestionWindow: FIRST_WINDOW * mtu,
  bytesSent: 0,
  bytesReceived: 0,
  bytesResent: 0,
  bytesRepeated: 0,
  bytesHeld: 0,
});
