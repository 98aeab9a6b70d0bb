import type { PeerStatistics } from "./peer.ts";
import type { Sender } from "./sender.ts";

type Received = "mtu" | "outgoingBandwidth" | "bytesReceived" | "bytesHeld";

export function senderStatistics(sender: Sender): Omit<PeerStatistics, Received> {
  const { throttle, recovery } = sender;
  const { roundTrip, loss } = recovery;
  const [interval, acceleration, deceleration] = throttle.configuration as [number, number, number];
  return {
    roundTripTime: roundTrip.mean,
    roundTripTimeVariance: roundTrip.variance,
    lastRoundTripTime: throttle.lastRoundTrip,
    lastRoundTripTimeVariance: throttle.lastVariance,
    packetLoss: loss.share,
    packetLossVariance: loss.variance,
    packetLossEpoch: loss.epoch,
    packetThrottle: Math.min(throttle.value, throttle.limit),
    packetThrottleLimit: throttle.limit,
    packetThrottleCounter: throttle.counter,
    packetThrottleEpoch: Math.max(0, throttle.epoch),
    packetThrottleAcceleration: acceleration,
    packetThrottleDeceleration: deceleration,
    packetThrottleInterval: interval,
    messagesThrottled: throttle.dropped,
    incomingBandwidth: sender.pacer.rate,
    congestionWindow: Math.round(recovery.congestion.window),
    bytesSent: sender.bytesSent,
    bytesResent: sender.bytesResent,
    bytesRepeated: sender.repeats.bytesSent,
  };
}
