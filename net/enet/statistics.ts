import type { PeerProtocol } from "./peer-protocol.ts";
import type { PeerStatistics } from "./peer.ts";

/** Gathers the figures of a peer's parts, under ENet's names. */
export function statisticsOf({ sender, receiver, addressing, bytesReceived }: PeerProtocol): PeerStatistics {
  const { throttle, bandwidth } = sender;
  const { roundTrip, loss, congestion } = sender.recovery;
  return {
    roundTripTime: roundTrip.mean,
    roundTripTimeVariance: roundTrip.variance,
    lastRoundTripTime: throttle.lastInterval.roundTrip,
    lastRoundTripTimeVariance: throttle.lastInterval.variance,
    packetLoss: loss.share,
    packetLossVariance: loss.variance,
    packetLossEpoch: loss.periodStart,
    packetThrottle: throttle.value,
    packetThrottleLimit: throttle.limit,
    packetThrottleCounter: throttle.counter,
    packetThrottleEpoch: throttle.intervalStart,
    packetThrottleInterval: throttle.fields[0],
    packetThrottleAcceleration: throttle.fields[1],
    packetThrottleDeceleration: throttle.fields[2],
    messagesThrottled: throttle.dropped,
    incomingBandwidth: bandwidth.incoming,
    outgoingBandwidth: bandwidth.outgoing,
    mtu: addressing.mtu,
    congestionWindow: congestion.window * addressing.mtu,
    bytesSent: sender.bytesSent,
    bytesReceived,
    bytesResent: sender.bytesResent,
    bytesRepeated: sender.repeats.bytes,
    bytesHeld: receiver.heldBytes,
  };
}
