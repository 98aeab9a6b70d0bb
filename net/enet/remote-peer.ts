import type { Connection, Observer, Owner } from "./connection.ts";
import type { Listeners } from "./events.ts";
import { checkInteger, type Settings } from "./options.ts";
import type {
  Delivery,
  DisconnectReason,
  Peer,
  PeerState,
  PeerStatistics,
  ThrottleOptions,
  TimeoutOptions,
} from "./peer.ts";
import { senderStatistics } from "./statistics.ts";
import { PING, THROTTLE_CONFIGURE } from "./wire.ts";

/** Bounds a queue of tiny messages, whose bookkeeping outweighs their bytes. */
const MAX_QUEUED_MESSAGES = 2 ** 20;

export interface Audience extends Owner {
  readonly listeners: Listeners;
  setConnected(peer: RemotePeer, isConnected: boolean): void;
}

interface Drain {
  bytes: number;
  resolve(): void;
  reject(error: Error): void;
}

export function checkMessage(bytes: Uint8Array, delivery: Delivery, { maxMessageSize }: Settings): void {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) {
    throw new TypeError("A message must be a Uint8Array; encodeValue makes one from any value");
  }
  if (delivery !== "reliable" && delivery !== "unreliable" && delivery !== "unsequenced") {
    throw new TypeError(`Delivery must be "reliable", "unreliable" or "unsequenced", not "${delivery}"`);
  }
  if (bytes.length > maxMessageSize) {
    throw new RangeError(`A message of ${bytes.length} bytes is above maxMessageSize (${maxMessageSize})`);
  }
}

/**
 * A connection as the application sees it. Its state moves with the events, not with the datagrams, so a
 * listener can answer a message even if the goodbye that follows it has already arrived.
 */
export class RemotePeer implements Peer, Observer {
  readonly address: string;
  readonly #connection: Connection;
  readonly #host: Audience;
  #state: PeerState = "connecting";
  #drains: Drain[] = [];
  #goodbyeData = 0;
  #wantsMessages = true;

  constructor(connection: Connection, host: Audience) {
    this.address = connection.address;
    this.#connection = connection;
    this.#host = host;
    connection.observer = this;
  }

  get state(): PeerState {
    return this.#state;
  }

  get channels(): number {
    return this.#connection.channels;
  }

  get queuedBytes(): number {
    return this.#connection.sender.queue.bytes;
  }

  get statistics(): PeerStatistics {
    const { sender, receiver, route, outgoingBandwidth, bytesReceived } = this.#connection;
    return {
      ...senderStatistics(sender),
      mtu: route.mtu,
      outgoingBandwidth,
      bytesReceived,
      bytesHeld: receiver.heldBytes,
    };
  }

  get #isSending(): boolean {
    return this.#state === "connected" || this.#state === "connecting";
  }

  send(channel: number, bytes: Uint8Array, delivery: Delivery = "reliable"): void {
    checkMessage(bytes, delivery, this.#host.settings);
    this.enqueue(channel, new Uint8Array(bytes), delivery);
  }

  enqueue(channel: number, bytes: Uint8Array, delivery: Delivery): void {
    const connection = this.#connection;
    const { queue, isOpen, fragmentSize } = connection.sender;
    const { settings } = this.#host;
    if (!this.#isSending) throw new Error(`Cannot send to ${this.address}: the peer is ${this.#state}`);
    checkInteger("channel", channel, 0, this.channels - 1);
    if (queue.bytes + bytes.length > settings.maxQueuedBytes || queue.items >= MAX_QUEUED_MESSAGES) {
      throw new RangeError(
        `The queue to ${this.address} is full, with ${queue.bytes} bytes in ${queue.items} parts ` +
          `(maxQueuedBytes is ${settings.maxQueuedBytes}): await peer.drain()`,
      );
    }
    queue.push({ channel, bytes, delivery, queuedAt: settings.clock() }, isOpen ? fragmentSize : undefined);
    this.#host.wake(connection);
  }

  drain(bytes = 0): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#drains.push({ bytes: checkInteger("bytes", bytes), resolve, reject });
      this.#settleDrains();
    });
  }

  disconnect(data = 0): void {
    checkInteger("data", data);
    this.#wantsMessages = false;
    this.#close(data);
  }

  disconnectLater(data = 0): void {
    checkInteger("data", data);
    if (!this.#isSending) return;
    this.#goodbyeData = data;
    this.#state = "draining";
    this.#host.wake(this.#connection);
  }

  disconnectNow(data = 0): void {
    this.#connection.abort("closed", checkInteger("data", data));
    this.reset();
  }

  reset(): void {
    this.#connection.end("closed");
    this.#wantsMessages = false;
    this.#finish();
  }

  ping(): void {
    this.#connection.sendControl(PING);
  }

  setPingInterval(milliseconds: number): void {
    this.#connection.liveness.pingInterval = checkInteger("The ping interval", milliseconds, 1);
    this.#host.wake(this.#connection);
  }

  setTimeout(options: TimeoutOptions): void {
    this.#connection.liveness.configure(options);
    this.#host.wake(this.#connection);
  }

  configureThrottle({ interval, acceleration, deceleration }: ThrottleOptions): void {
    if (this.#state === "connecting")
      throw new Error("The throttle can be configured once the peer is connected");
    const { throttle } = this.#connection.sender;
    const [oldInterval, oldAcceleration, oldDeceleration] = throttle.configuration;
    throttle.configuration = [
      checkInteger("interval", interval ?? oldInterval!),
      checkInteger("acceleration", acceleration ?? oldAcceleration!),
      checkInteger("deceleration", deceleration ?? oldDeceleration!),
    ];
    this.#connection.sendControl(THROTTLE_CONFIGURE, ...throttle.configuration);
  }

  opened(data: number): void {
    if (!this.#wantsMessages) return;
    if (this.#state === "connecting") this.#state = "connected";
    this.#host.setConnected(this, true);
    this.#host.listeners.emit("connect", this, data);
  }

  received(channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery): void {
    this.#connection.receiver.release(bytes);
    if (this.#wantsMessages) this.#host.listeners.emit("message", this, channel, bytes, delivery);
  }

  progressed(): void {
    if (this.#drains.length > 0) this.#settleDrains();
    if (this.#state === "draining" && this.#connection.sender.queue.items === 0)
      this.#close(this.#goodbyeData);
  }

  ended(reason: DisconnectReason, data: number): void {
    if (this.#state === "disconnected") return;
    this.#finish();
    this.#host.listeners.emit("disconnect", this, reason, data);
  }

  /** The bytes that were never acknowledged, once the queue has been dropped. */
  #abandonedBytes: number | undefined;

  #close(data: number): void {
    if (this.#state === "disconnecting" || this.#state === "disconnected") return;
    this.#state = "disconnecting";
    this.#abandon();
    this.#connection.close(data);
  }

  #finish(): void {
    this.#state = "disconnected";
    this.#host.setConnected(this, false);
    this.#abandon();
    this.#connection.sender.abandon();
  }

  #abandon(): void {
    const { bytes, items } = this.#connection.sender.queue;
    if (items > 0) this.#abandonedBytes ??= bytes;
    this.#settleDrains();
  }

  #settleDrains(): void {
    const { queue } = this.#connection.sender;
    const abandoned = this.#abandonedBytes;
    const left = abandoned ?? queue.bytes;
    const isEmpty = abandoned === undefined && queue.items === 0;
    this.#drains = this.#drains.filter(({ bytes, resolve, reject }) => {
      if (isEmpty || (bytes > 0 && left <= bytes && abandoned === undefined)) resolve();
      else if (abandoned === undefined) return true;
      else reject(new Error(`The connection to ${this.address} ended with ${left} bytes unacknowledged`));
      return false;
    });
  }
}
