/**
 * - `reliable`: arrives once, in the channel's order.
 * - `unreliable`: may be lost; never arrives twice or after a later message of the channel.
 * - `unsequenced`: may be lost and may arrive in any order; never arrives twice.
 */
export type Delivery = "reliable" | "unreliable" | "unsequenced";

/** `draining` is the time between `disconnectLater` and the last acknowledgement. */
export type PeerState = "connecting" | "connected" | "draining" | "disconnecting" | "disconnected";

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
  limit?: number;
  minimum?: number;
  maximum?: number;
}

/** The throttle moves by these steps, out of 32; `interval` is how long, in ms, it remembers a loss. */
export interface ThrottleOptions {
  interval?: number;
  acceleration?: number;
  deceleration?: number;
}

/** Times are in milliseconds, and epochs are readings of the host's clock. */
export interface PeerStatistics {
  roundTripTime: number;
  roundTripTimeVariance: number;
  /** The lowest round trip and the highest variance of the last throttle interval. */
  lastRoundTripTime: number;
  lastRoundTripTimeVariance: number;
  /** The share, from 0 to 1, of reliable commands whose first copy or its acknowledgement was lost. */
  packetLoss: number;
  packetLossVariance: number;
  packetLossEpoch: number;
  /** How many of 32 unreliable messages are sent. */
  packetThrottle: number;
  /** The ceiling that bandwidth limits put on the throttle. */
  packetThrottleLimit: number;
  packetThrottleCounter: number;
  packetThrottleEpoch: number;
  packetThrottleAcceleration: number;
  packetThrottleDeceleration: number;
  packetThrottleInterval: number;
  /** Unreliable and unsequenced messages that the throttle kept back. */
  messagesThrottled: number;
  /** The limits that the other side announced, in bytes a second; 0 is none. */
  incomingBandwidth: number;
  outgoingBandwidth: number;
  mtu: number;
  congestionWindow: number;
  bytesSent: number;
  bytesReceived: number;
  /** The parts of `bytesSent` that were sent again after a loss, and ahead of one. */
  bytesResent: number;
  bytesRepeated: number;
  /** What counts against `maxIncomingBytes` now. */
  bytesHeld: number;
}

/** One connection of a `Host`. */
export interface Peer {
  readonly address: string;
  readonly state: PeerState;
  /** The lower of the two sides' channel counts. */
  readonly channels: number;
  /** Message bytes not yet sent or, if reliable, not yet acknowledged. */
  readonly queuedBytes: number;
  readonly statistics: PeerStatistics;
  /** Queues a copy of `bytes`. Throws if the peer is closing, the message too large or the queue full. */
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
  ping(): void;
  /** How long an idle connection waits between pings. Default: 500 ms. */
  setPingInterval(milliseconds: number): void;
  setTimeout(options: TimeoutOptions): void;
  /** Sets the throttle on both sides. */
  configureThrottle(options: ThrottleOptions): void;
}
