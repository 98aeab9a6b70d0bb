/**
 * - `reliable`: arrives once, in the channel's order.
 * - `unreliable`: may be lost; never arrives twice or after a later message of the channel.
 * - `unsequenced`: may be lost and may arrive in any order; never arrives twice.
 */
export type Delivery = "reliable" | "unreliable" | "unsequenced";

/** `draining` is the time between `disconnectLater` and the last acknowledgement. */
export type PeerState = "connecting" | "connected" | "draining" | "disconnecting" | "disconnected";

/** Why a peer ended. For the last four, the other side sees an ordinary `closed`. */
export type DisconnectReason =
  /** Either side asked for it. */
  | "closed"
  /** Nothing was acknowledged for too long. */
  | "timeout"
  /** The transport reported the end of the link. */
  | "link-closed"
  /** The other side uses ENet's compression, which this host cannot read. */
  | "compressed"
  /** The other side sent commands that contradict each other. */
  | "protocol-error"
  /** The other side went past `maxMessageSize` or `maxIncomingBytes`. */
  | "too-large"
  /** A message queued while connecting was for a channel that the other side does not have. */
  | "too-few-channels";

/**
 * A peer is dropped after `limit` (32) resend timeouts of silence, but no sooner than `minimum` (5,000 ms)
 * and no later than `maximum` (30,000 ms). Each may be `Infinity`.
 */
export interface TimeoutOptions {
  /** In resend timeouts. Default: 32. */
  limit?: number;
  /** In milliseconds. Default: 5,000. */
  minimum?: number;
  /** In milliseconds. Default: 30,000. */
  maximum?: number;
}

/** The throttle thins out unreliable messages on an overloaded link: it lets through so many of every 32. */
export interface ThrottleOptions {
  /** How long it remembers a loss, in milliseconds. Default: 5,000. */
  interval?: number;
  /** How far it opens in a round trip. Default: 2. */
  acceleration?: number;
  /** How far it closes in a round trip. Default: 2. With 0, only bandwidth limits drop messages. */
  deceleration?: number;
}

/** Times are in milliseconds, and epochs are readings of the host's clock. */
export interface PeerStatistics {
  /** Smoothed. */
  roundTripTime: number;
  /** How far round trips stray from `roundTripTime`, on average. */
  roundTripTimeVariance: number;
  /** The lowest round trip of the last throttle interval. */
  lastRoundTripTime: number;
  /** The highest variance of the last throttle interval. */
  lastRoundTripTimeVariance: number;
  /** The share, from 0 to 1, of reliable commands whose first copy or its acknowledgement was lost. */
  packetLoss: number;
  /** How far the loss of one period strays from `packetLoss`, on average. */
  packetLossVariance: number;
  /** When `packetLoss` was last updated. */
  packetLossEpoch: number;
  /** How many of 32 unreliable messages are sent. */
  packetThrottle: number;
  /** The ceiling that bandwidth limits put on the throttle. */
  packetThrottleLimit: number;
  /** Spreads the dropped messages out, as in libenet. */
  packetThrottleCounter: number;
  /** When the throttle's current interval began. */
  packetThrottleEpoch: number;
  /** As given to `configureThrottle`. */
  packetThrottleAcceleration: number;
  /** As given to `configureThrottle`. */
  packetThrottleDeceleration: number;
  /** As given to `configureThrottle`. */
  packetThrottleInterval: number;
  /** Unreliable and unsequenced messages that the throttle kept back. */
  messagesThrottled: number;
  /** What the other side said that it takes, in bytes a second; 0 is no limit. */
  incomingBandwidth: number;
  /** What the other side said that it sends at most. */
  outgoingBandwidth: number;
  /** The largest datagram, in bytes. */
  mtu: number;
  /** How many reliable bytes may be unacknowledged. */
  congestionWindow: number;
  /** In whole datagrams. */
  bytesSent: number;
  /** In whole datagrams. */
  bytesReceived: number;
  /** The part of `bytesSent` that was sent again after a loss. */
  bytesResent: number;
  /** The part of `bytesSent` that was sent again before any loss was known. */
  bytesRepeated: number;
  /** What counts against `maxIncomingBytes` now. */
  bytesHeld: number;
}

/** The other end of a link, as a `Host` knows it. */
export interface Peer {
  /** As given to `connect` or `receive`. */
  readonly address: string;
  /** Changes with the host's events. */
  readonly state: PeerState;
  /** The lower of the two sides' channel counts. */
  readonly channels: number;
  /** Message bytes not yet sent or, if reliable, not yet acknowledged. */
  readonly queuedBytes: number;
  /** A snapshot. */
  readonly statistics: PeerStatistics;
  /** Queues a copy of `bytes`, reliable by default. Throws if the peer is closing, the message too large or the queue full. */
  send(channel: number, bytes: Uint8Array, delivery?: Delivery): void;
  /** Resolves once `queuedBytes` is at most `bytes`, and rejects if the connection ends before. */
  drain(bytes?: number): Promise<void>;
  /** Drops what is queued and says goodbye. Both sides get a `disconnect` event. */
  disconnect(data?: number): void;
  /** Like `disconnect`, once everything queued has been acknowledged. */
  disconnectLater(data?: number): void;
  /** Ends at once, with no local event. The other side is told, but may not hear. */
  disconnectNow(data?: number): void;
  /** Ends at once, with no local event. The other side times out. */
  reset(): void;
  /** Pings now, which renews the round trip. */
  ping(): void;
  /** How long an idle connection waits between pings. Default: 500 ms. */
  setPingInterval(milliseconds: number): void;
  /** Sets how long a silent peer is waited for. */
  setTimeout(options: TimeoutOptions): void;
  /** Sets the throttle on both sides. */
  configureThrottle(options: ThrottleOptions): void;
}
