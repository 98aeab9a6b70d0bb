/** Far from the ids of an application's own channels, and within every WebRTC stack's limit. */
const CHANNEL_ID = 251;
/** SCTP is more efficient with larger messages, but everything else waits while one is being sent. */
const BATCH_BYTES = 4096;
const LENGTH_BYTES = 2;
/** A batch with no datagram. It tells the other side that we read this channel. */
const GREETING = Uint8Array.of(0);

export const bytesOf = (data: ArrayBuffer | Uint8Array): Uint8Array =>
  ArrayBuffer.isView(data) ? data : new Uint8Array(data);

export function sendOn(channel: RTCDataChannel, bytes: Uint8Array<ArrayBuffer>): void {
  try {
    if (channel.readyState === "open") channel.send(bytes);
  } catch {
    // The channel is closing under us. To the host this is a lost datagram, and "close" follows.
  }
}

/**
 * A reliable, unordered data channel for the fragments of large messages.
 *
 * SCTP splits datagrams to fill its packets, so on the unreliable channel a transfer loses twice as many datagrams
 * as packets. Here it resends only the piece that was lost. Datagrams travel in batches, each after its length.
 */
export class BulkChannel {
  readonly channel: RTCDataChannel;
  #isRead = false;
  #batch: Uint8Array[] = [];
  #batchBytes = 0;

  constructor(connection: RTCPeerConnection) {
    this.channel = connection.createDataChannel("enet-bulk", {
      negotiated: true,
      id: CHANNEL_ID,
      ordered: false,
    });
    this.channel.binaryType = "arraybuffer";
  }

  /** False until the other side has shown that it has this channel, which an older Paddock does not. */
  get isUsable(): boolean {
    return this.#isRead && this.channel.readyState === "open";
  }

  listen(datagram: (bytes: Uint8Array) => void): void {
    const { channel } = this;
    channel.addEventListener("message", ({ data }: MessageEvent<ArrayBuffer | Uint8Array | string>) => {
      if (typeof data === "string") return;
      this.#isRead = true;
      const batch = bytesOf(data);
      for (let at = 0; at + LENGTH_BYTES < batch.length;) {
        const start = at + LENGTH_BYTES;
        at = start + ((batch[at]! << 8) | batch[at + 1]!);
        if (at <= batch.length) datagram(batch.subarray(start, at));
      }
    });
    channel.addEventListener("open", () => sendOn(channel, GREETING));
    sendOn(channel, GREETING);
  }

  send(datagram: Uint8Array): void {
    if (this.#batch.push(datagram) === 1) queueMicrotask(this.#flush);
    this.#batchBytes += LENGTH_BYTES + datagram.length;
    if (this.#batchBytes >= BATCH_BYTES) this.#flush();
  }

  readonly #flush = (): void => {
    if (this.#batch.length === 0) return;
    const bytes = new Uint8Array(this.#batchBytes);
    let at = 0;
    for (const datagram of this.#batch) {
      bytes[at] = datagram.length >> 8;
      bytes[at + 1] = datagram.length;
      bytes.set(datagram, at + LENGTH_BYTES);
      at += LENGTH_BYTES + datagram.length;
    }
    this.#batch = [];
    this.#batchBytes = 0;
    sendOn(this.channel, bytes);
  };
}
