import { checkBytes, checkInteger } from "./checks.ts";
import type { Emit } from "./events.ts";
import type { Settings } from "./options.ts";
import type { PeerProtocol } from "./peer-protocol.ts";
import type { Delivery, Peer, PeerState, PeerStatistics, ThrottleOptions, TimeoutOptions } from "./peer.ts";
import { statisticsOf } from "./statistics.ts";
import { MAX_QUEUED_ITEMS } from "./tuning.ts";
import { PING, THROTTLE_CONFIGURE } from "./wire.ts";

/** What a `RemotePeer` needs from its host. */
export interface PeerOwner {
  readonly settings: Settings;
  emit: Emit;
  flush(): void;
  /** Adds the peer to the host's `peers`, or takes it out. */
  setConnected(peer: RemotePeer, protocol: PeerProtocol, isConnected: boolean): void;
}

/** A `drain()` call that is still waiting. */
interface Drain {
  bytes: number;
  resolve(): void;
  reject(error: Error): void;
}

export function copyMessage(bytes: Uint8Array, delivery: Delivery, { maxMessageSize }: Settings): Uint8Array {
  checkBytes("A message", bytes);
  if (delivery !== "reliable" && delivery !== "unreliable" && delivery !== "unsequenced") {
    throw new TypeError(`delivery must be "reliable", "unreliable" or "unsequenced", not "${delivery}"`);
  }
  if (bytes.length > maxMessageSize) {
    throw new RangeError(`A message of ${bytes.length} bytes is above maxMessageSize (${maxMessageSize})`);
  }
  return new Uint8Array(bytes);
}

/**
 * A peer as the application sees it. Its state moves with the events, not with the datagrams, so a listener
 * can answer a message even if the goodbye that follows it has already arrived.
 */
export class RemotePeer implements Peer {
  readonly address: string;
  readonly #protocol: PeerProtocol;
  readonly #host: PeerOwner;
  #state: PeerState = "connecting";
  /** False once the application has disconnected. */
  #wantsMessages = true;
  /** The number given to `disconnectLater`. */
  #goodbyeData = 0;
  #drains: Drain[] = [];
  /** What was never acknowledged, if the queue was dropped before it was empty. */
  #abandonedBytes: number | undefined;

  constructor(protocol: PeerProtocol, host: PeerOwner) {
    this.address = protocol.address;
    this.#protocol = protocol;
    this.#host = host;
    protocol.observer = {
      opened: (data) => {
        if (!this.#wantsMessages) return;
        if (this.#state === "connecting") this.#state = "connected";
        host.setConnected(this, protocol, true);
        host.emit("connect", this, data);
      },
      received: (channel, bytes, delivery) => {
        if (this.#wantsMessages) host.emit("message", this, channel, bytes, delivery);
      },
      progressed: () => {
        this.#settleDrains();
        if (this.#state === "draining" && protocol.sender.queue.count === 0) this.#close(this.#goodbyeData);
      },
      ended: (reason, data) => {
        if (this.#state === "disconnected") return;
        this.#finish();
        host.emit("disconnect", this, reason, data);
      },
    };
  }

  get state(): PeerState {
    return this.#state;
  }

  get channels(): number {
    return this.#protocol.channels;
  }

  get queuedBytes(): number {
    return this.#protocol.sender.queue.bytes;
  }

  get statistics(): PeerStatistics {
    return statisticsOf(this.#protocol);
  }

  get #isSending(): boolean {
    return this.#state === "connected" || this.#state === "connecting";
  }

  send(channel: number, bytes: Uint8Array, delivery: Delivery = "reliable"): void {
    this.enqueue(channel, copyMessage(bytes, delivery, this.#host.settings), delivery);
  }

  /** Queues a message that is already checked and copied. */
  enqueue(channel: number, bytes: Uint8Array, delivery: Delivery): void {
    const { queue } = this.#protocol.sender;
    const { settings } = this.#host;
    if (!this.#isSending) throw new Error(`Cannot send to ${this.address}: the peer is ${this.#state}`);
    checkInteger("channel", channel, 0, this.channels - 1);
    if (queue.bytes + bytes.length > settings.maxQueuedBytes || queue.count >= MAX_QUEUED_ITEMS) {
      throw new RangeError(
        `Cannot send to ${this.address}: the queue is full (maxQueuedBytes is ${settings.maxQueuedBytes}, or ${MAX_QUEUED_ITEMS} messages), await peer.drain()`,
      );
    }
    queue.push({ channel, bytes, delivery, queuedAt: settings.clock() });
    this.#protocol.wake();
  }

  drain(bytes = 0): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#drains.push({ bytes: checkInteger("bytes", bytes), resolve, reject });
      this.#settleDrains();
    });
  }

  disconnect(data = 0): void {
    this.#close(checkInteger("data", data));
    this.#wantsMessages = false;
  }

  disconnectLater(data = 0): void {
    if (!this.#isSending) return;
    this.#goodbyeData = checkInteger("data", data);
    this.#state = "draining";
    this.#protocol.wake();
  }

  disconnectNow(data = 0): void {
    this.#protocol.abort("closed", checkInteger("data", data));
    this.reset();
    this.#host.flush();
  }

  reset(): void {
    this.#protocol.end("closed");
    this.#wantsMessages = false;
    this.#finish();
  }

  ping(): void {
    this.#protocol.sendControl(PING, []);
  }

  setPingInterval(milliseconds: number): void {
    this.#protocol.liveness.pingInterval = checkInteger("interval", milliseconds, 1);
    this.#protocol.wake();
  }

  setTimeout(options: TimeoutOptions): void {
    const { timeouts } = this.#protocol.liveness;
    for (const name of ["limit", "minimum", "maximum"] as const) {
      const value = options[name] ?? timeouts[name];
      timeouts[name] = value === Infinity ? value : checkInteger(name, value, 1);
    }
    this.#protocol.wake();
  }

  configureThrottle(options: ThrottleOptions): void {
    if (this.#state === "connecting")
      throw new Error("Cannot configure the throttle: the peer is connecting");
    const { throttle } = this.#protocol.sender;
    const [interval, acceleration, deceleration] = throttle.fields;
    throttle.fields = [
      checkInteger("interval", options.interval ?? interval),
      checkInteger("acceleration", options.acceleration ?? acceleration),
      checkInteger("deceleration", options.deceleration ?? deceleration),
    ];
    this.#protocol.sendControl(THROTTLE_CONFIGURE, throttle.fields);
  }

  #close(data: number): void {
    if (this.#state === "disconnecting" || this.#state === "disconnected") return;
    this.#abandon("disconnecting");
    this.#protocol.close(data);
  }

  #finish(): void {
    this.#abandon("disconnected");
    this.#host.setConnected(this, this.#protocol, false);
  }

  #abandon(state: PeerState): void {
    const { sender } = this.#protocol;
    this.#state = state;
    if (sender.queue.count > 0) this.#abandonedBytes ??= sender.queue.bytes;
    sender.abandon();
    this.#settleDrains();
  }

  #settleDrains(): void {
    if (this.#drains.length === 0) return;
    const { queue } = this.#protocol.sender;
    const abandoned = this.#abandonedBytes;
    this.#drains = this.#drains.filter(({ bytes, resolve, reject }) => {
      if (abandoned !== undefined)
        reject(new Error(`The connection to ${this.address} ended with ${abandoned} bytes unacknowledged`));
      else if (bytes > 0 ? queue.bytes <= bytes : queue.count === 0) resolve();
      else return true;
    });
  }
}
