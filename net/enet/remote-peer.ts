import type { Connection } from "./connection.ts";
import { checkBytes, checkInteger, type Settings } from "./options.ts";
import type { Owner } from "./owner.ts";
import type { Delivery, DisconnectReason, Peer, PeerState } from "./peer.ts";
import { setThrottleFields, throttleFields } from "./throttle.ts";
import { MAX_QUEUED_ITEMS } from "./tuning.ts";
import { ALWAYS_WHOLE, PING, THROTTLE_CONFIGURE } from "./wire.ts";

/**
 * A connection as the application sees it. Its state moves with the events, not with the datagrams, so a
 * listener can answer a message even if the goodbye that follows it has already arrived.
 */
export interface RemotePeer {
  readonly peer: Peer;
  /** Queues a message that is already checked and copied. */
  push(channel: number, bytes: Uint8Array, delivery: Delivery): void;
  open(data: number): void;
  receive(channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery): void;
  /** The queue may have shrunk. */
  service(): void;
  end(reason: DisconnectReason, data: number): void;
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

export function createRemotePeer(owner: Owner, connection: Connection): RemotePeer {
  const { settings } = owner;
  const { address, sender, liveness, statistics } = connection;
  let state: PeerState = "connecting";
  /** Each settles its promise if it can, and returns whether it has to wait on. */
  let drains: (() => boolean)[] = [];
  /** What was never acknowledged, if the queue was dropped before it was empty. */
  let abandonedBytes: number | undefined;
  let goodbyeData = 0;
  let wantsMessages = true;

  const isSending = (): boolean => state === "connected" || state === "connecting";

  const settleDrains = (): void => {
    if (drains.length > 0) drains = drains.filter((waitsOn) => waitsOn());
  };

  const abandon = (next: PeerState): void => {
    state = next;
    if (sender.queue.length > 0) abandonedBytes ??= sender.queue.bytes;
    settleDrains();
  };

  const close = (data: number): void => {
    if (state === "disconnecting" || state === "disconnected") return;
    abandon("disconnecting");
    connection.close(data);
  };

  const finish = (): void => {
    abandon("disconnected");
    owner.list(connection, false);
    sender.clear();
  };

  const push = (channel: number, bytes: Uint8Array, delivery: Delivery): void => {
    const { queue } = sender;
    if (!isSending()) throw new Error(`Cannot send to ${address}: the peer is ${state}`);
    checkInteger("channel", channel, 0, connection.channels - 1);
    if (queue.bytes + bytes.length > settings.maxQueuedBytes || queue.length >= MAX_QUEUED_ITEMS) {
      throw new RangeError(
        `Cannot send to ${address}: the queue is full (${queue.length} messages, ${queue.bytes} of ` +
          `${settings.maxQueuedBytes} maxQueuedBytes), await peer.drain()`,
      );
    }
    queue.push({ channel, bytes, delivery, queuedAt: settings.clock() }, sender.fragmentSize || ALWAYS_WHOLE);
    owner.wake(connection);
  };

  const peer: Peer = {
    address,
    get state() {
      return state;
    },
    get channels() {
      return connection.channels;
    },
    get queuedBytes() {
      return sender.queue.bytes;
    },
    get statistics() {
      return { ...statistics };
    },
    send: (channel, bytes, delivery = "reliable") =>
      push(channel, copyMessage(bytes, delivery, settings), delivery),
    drain: (bytes = 0) =>
      new Promise((resolve, reject) => {
        checkInteger("bytes", bytes);
        drains.push(() => {
          if (abandonedBytes !== undefined) {
            reject(
              new Error(`The connection to ${address} ended with ${abandonedBytes} bytes unacknowledged`),
            );
          } else if (bytes > 0 ? sender.queue.bytes > bytes : sender.queue.length > 0) return true;
          else resolve();
          return false;
        });
        settleDrains();
      }),
    disconnect(data = 0) {
      close(checkInteger("data", data));
      wantsMessages = false;
    },
    disconnectLater(data = 0) {
      checkInteger("data", data);
      if (!isSending()) return;
      goodbyeData = data;
      state = "draining";
      owner.wake(connection);
    },
    disconnectNow(data = 0) {
      connection.abort("closed", checkInteger("data", data));
      peer.reset();
      owner.flush();
    },
    reset() {
      connection.end("closed");
      wantsMessages = false;
      finish();
    },
    ping: () => connection.sendControl(PING, []),
    setPingInterval(milliseconds) {
      liveness.pingInterval = checkInteger("interval", milliseconds, 1);
      owner.wake(connection);
    },
    setTimeout(options) {
      for (const name of ["limit", "minimum", "maximum"] as const) {
        const value = options[name] ?? liveness[name];
        liveness[name] = value === Infinity ? value : checkInteger(name, value, 1);
      }
      owner.wake(connection);
    },
    configureThrottle(options) {
      if (state === "connecting") throw new Error(`Cannot configure the throttle: the peer is ${state}`);
      const fields = (["interval", "acceleration", "deceleration"] as const).map((name, index) =>
        checkInteger(name, options[name] ?? throttleFields(statistics)[index]!),
      );
      setThrottleFields(statistics, fields);
      connection.sendControl(THROTTLE_CONFIGURE, fields);
    },
  };

  return {
    peer,
    push,
    open(data) {
      if (!wantsMessages) return;
      if (state === "connecting") state = "connected";
      owner.list(connection, true);
      owner.emit("connect", peer, data);
    },
    receive(channel, bytes, delivery) {
      if (wantsMessages) owner.emit("message", peer, channel, bytes, delivery);
    },
    service() {
      settleDrains();
      if (state === "draining" && sender.queue.length === 0) close(goodbyeData);
    },
    end(reason, data) {
      if (state === "disconnected") return;
      finish();
      owner.emit("disconnect", peer, reason, data);
    },
  };
}
