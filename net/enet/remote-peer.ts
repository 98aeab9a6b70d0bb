import { checkBytes, checkInteger } from "./checks.ts";
import { abort, close, end, finish, sendControl, settleDrains, type Connection } from "./connection.ts";
import type { Settings } from "./options.ts";
import type { Delivery, Peer, PeerState, PeerStatistics, ThrottleOptions, TimeoutOptions } from "./peer.ts";
import { enqueue } from "./send-queue.ts";
import { setThrottleFields, throttleFields } from "./throttle.ts";
import { MAX_QUEUED_ITEMS } from "./tuning.ts";
import { PING, THROTTLE_CONFIGURE } from "./wire.ts";

const isSending = ({ state }: Connection): boolean => state === "connected" || state === "connecting";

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

/** Queues a message that is already checked and copied. */
export function pushMessage(
  connection: Connection,
  channel: number,
  bytes: Uint8Array,
  delivery: Delivery,
): void {
  const { owner, sender, address, state } = connection;
  const { settings } = owner;
  if (!isSending(connection)) throw new Error(`Cannot send to ${address}: the peer is ${state}`);
  checkInteger("channel", channel, 0, connection.channels - 1);
  if (sender.queuedBytes + bytes.length > settings.maxQueuedBytes || sender.queued >= MAX_QUEUED_ITEMS) {
    throw new RangeError(
      `Cannot send to ${address}: the queue is full (maxQueuedBytes is ${settings.maxQueuedBytes}, or ${MAX_QUEUED_ITEMS} messages), await peer.drain()`,
    );
  }
  enqueue(sender, { channel, bytes, delivery, queuedAt: settings.clock() });
  owner.wake(connection);
}

/** A connection as the application sees it. */
export class RemotePeer implements Peer {
  readonly address: string;
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.address = connection.address;
    this.#connection = connection;
  }

  get state(): PeerState {
    return this.#connection.state;
  }

  get channels(): number {
    return this.#connection.channels;
  }

  get queuedBytes(): number {
    return this.#connection.sender.queuedBytes;
  }

  get statistics(): PeerStatistics {
    return { ...this.#connection.statistics };
  }

  send(channel: number, bytes: Uint8Array, delivery: Delivery = "reliable"): void {
    pushMessage(
      this.#connection,
      channel,
      copyMessage(bytes, delivery, this.#connection.owner.settings),
      delivery,
    );
  }

  drain(bytes = 0): Promise<void> {
    return new Promise((resolve, reject) => {
      checkInteger("bytes", bytes);
      (this.#connection.drains ??= []).push(() => {
        const { sender, address, lostBytes } = this.#connection;
        if (lostBytes !== undefined) {
          reject(new Error(`The connection to ${address} ended with ${lostBytes} bytes unacknowledged`));
        } else if (bytes > 0 ? sender.queuedBytes > bytes : sender.queued > 0) return true;
        else resolve();
        return false;
      });
      settleDrains(this.#connection);
    });
  }

  disconnect(data = 0): void {
    close(this.#connection, checkInteger("data", data));
    this.#connection.isClosed = true;
  }

  disconnectLater(data = 0): void {
    if (!isSending(this.#connection)) return;
    this.#connection.data = checkInteger("data", data);
    this.#connection.state = "draining";
    this.#connection.owner.wake(this.#connection);
  }

  disconnectNow(data = 0): void {
    abort(this.#connection, "closed", checkInteger("data", data));
    this.reset();
    this.#connection.owner.flush();
  }

  reset(): void {
    end(this.#connection, "closed");
    this.#connection.isClosed = true;
    finish(this.#connection);
  }

  ping(): void {
    sendControl(this.#connection, PING, []);
  }

  setPingInterval(milliseconds: number): void {
    this.#connection.pingInterval = checkInteger("interval", milliseconds, 1);
    this.#connection.owner.wake(this.#connection);
  }

  setTimeout(options: TimeoutOptions): void {
    for (const name of ["limit", "minimum", "maximum"] as const) {
      const value = options[name] ?? this.#connection[name];
      this.#connection[name] = value === Infinity ? value : checkInteger(name, value, 1);
    }
    this.#connection.owner.wake(this.#connection);
  }

  configureThrottle(options: ThrottleOptions): void {
    const { state, statistics } = this.#connection;
    if (state === "connecting") throw new Error(`Cannot configure the throttle: the peer is ${state}`);
    const fields = (["interval", "acceleration", "deceleration"] as const).map((name, index) =>
      checkInteger(name, options[name] ?? throttleFields(statistics)[index]!),
    );
    setThrottleFields(statistics, fields);
    sendControl(this.#connection, THROTTLE_CONFIGURE, fields);
  }
}
