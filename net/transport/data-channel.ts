import { BulkChannel, bytesOf, sendOn } from "./bulk-channel.ts";
import type { Link } from "./link-host.ts";

/** What waits in the channels' buffer delays every message behind it, so it holds about this many ms. */
const BUFFER_TIME = 8;
/** With less, SCTP runs dry whenever the page is busy for a render frame. */
const MIN_BUFFER = 8 * 1024;
const MAX_BUFFER = 256 * 1024;

/** The bulk channel beside each unreliable one. */
const bulkChannels = new WeakMap<RTCDataChannel, BulkChannel>();

export const openUnreliableChannel = (connection: RTCPeerConnection): RTCDataChannel =>
  connection.createDataChannel("enet", { negotiated: true, id: 0, ordered: false, maxRetransmits: 0 });

/**
 * Makes the channel that `dataChannelLink` takes. Call it on both sides, before the offer is made. It uses the
 * channel id 0, and 251 if that is free.
 */
export function openDataChannel(connection: RTCPeerConnection): RTCDataChannel {
  const channel = openUnreliableChannel(connection);
  try {
    bulkChannels.set(channel, new BulkChannel(connection));
  } catch {
    // The link works without it.
  }
  return channel;
}

/** Keeps what waits in some channels to a few milliseconds of data. */
class SendBuffer {
  readonly #channels: RTCDataChannel[];
  #limit = MIN_BUFFER;
  #fullSince: number | undefined;

  constructor(channels: RTCDataChannel[]) {
    this.#channels = channels;
    this.#setLimit(MIN_BUFFER);
  }

  get hasRoom(): boolean {
    if (this.#bytes < this.#limit) return true;
    this.#fullSince ??= performance.now();
    return false;
  }

  /** Fits the limit to the speed at which the buffer just emptied. Returns whether it had been full. */
  drained(): boolean {
    if (this.#fullSince === undefined) return false;
    const limit = this.#limit;
    const drainedInTime = ((limit - this.#bytes) * BUFFER_TIME) / (performance.now() - this.#fullSince + 0.1);
    this.#setLimit(Math.max(MIN_BUFFER, limit * 0.75, Math.min(MAX_BUFFER, limit * 2, drainedInTime)));
    this.#fullSince = undefined;
    return true;
  }

  get #bytes(): number {
    return this.#channels.reduce((sum, { bufferedAmount }) => sum + bufferedAmount, 0);
  }

  #setLimit(limit: number): void {
    this.#limit = limit;
    for (const channel of this.#channels) channel.bufferedAmountLowThreshold = limit >> 1;
  }
}

/** A `Link` over a data channel, which need not be open yet. Closing it leaves the connection open. */
export function dataChannelLink(channel: RTCDataChannel): Link {
  if (channel.ordered || channel.maxRetransmits !== 0) {
    throw new TypeError(
      `The data channel "${channel.label}" would resend or hold back unreliable messages: ` +
        "make it with openDataChannel, or with { ordered: false, maxRetransmits: 0 }",
    );
  }
  const bulk = bulkChannels.get(channel);
  const channels = bulk ? [channel, bulk.channel] : [channel];
  const buffer = new SendBuffer(channels);
  channel.binaryType = "arraybuffer";

  return {
    hasCongestionControl: true,
    canAssure: () => !!bulk?.isUsable,
    sendAssured: (datagram) => bulk?.send(datagram),
    listen({ datagram, writable, closed }) {
      channel.addEventListener("message", ({ data }: MessageEvent<ArrayBuffer | Uint8Array | string>) => {
        if (typeof data !== "string") datagram(bytesOf(data));
      });
      bulk?.listen(datagram);
      for (const each of channels)
        each.addEventListener("bufferedamountlow", () => buffer.drained() && writable());
      channel.addEventListener("open", () => writable());
      channel.addEventListener("close", () => closed());
      if (channel.readyState === "closed") queueMicrotask(closed);
    },
    canSend: () => channel.readyState === "open" && buffer.hasRoom,
    send: (datagram) => sendOn(channel, datagram),
    close: () => channels.forEach((each) => each.close()),
  };
}
