import type { Link } from "./link-host.ts";

/** What waits in the channel's buffer delays every message behind it, so it holds about this many ms. */
const BUFFER_TIME = 8;
const MIN_BUFFER = 4 * 1024;
const MAX_BUFFER = 256 * 1024;

/** Call it on both sides, before the offer is made. Reliability and order are left to the `Host`. */
export function openDataChannel(connection: RTCPeerConnection): RTCDataChannel {
  return connection.createDataChannel("enet", { negotiated: true, id: 0, ordered: false, maxRetransmits: 0 });
}

/** A `Link` over a data channel, which need not be open yet. Closing it leaves the connection open. */
export function dataChannelLink(channel: RTCDataChannel): Link {
  if (channel.ordered || channel.maxRetransmits !== 0) {
    throw new TypeError(
      `The data channel "${channel.label}" would resend or hold back unreliable messages: ` +
        "make it with openDataChannel, or with { ordered: false, maxRetransmits: 0 }",
    );
  }
  let limit = MIN_BUFFER;
  let fullSince: number | undefined;
  channel.binaryType = "arraybuffer";
  channel.bufferedAmountLowThreshold = limit / 2;

  /** Fits the buffer to the speed at which it just emptied. */
  function resize(): void {
    if (fullSince === undefined) return;
    const drainedInTime =
      ((limit - channel.bufferedAmount) * BUFFER_TIME) / (performance.now() - fullSince + 0.1);
    limit = Math.round(Math.max(MIN_BUFFER, limit * 0.75, Math.min(MAX_BUFFER, limit * 2, drainedInTime)));
    channel.bufferedAmountLowThreshold = limit >> 1;
    fullSince = undefined;
  }

  return {
    listen({ datagram, writable, closed }) {
      channel.addEventListener("message", ({ data }: MessageEvent<ArrayBuffer | Uint8Array | string>) => {
        if (typeof data !== "string") datagram(ArrayBuffer.isView(data) ? data : new Uint8Array(data));
      });
      channel.addEventListener("open", () => writable());
      channel.addEventListener("bufferedamountlow", () => {
        if (fullSince === undefined) return;
        resize();
        writable();
      });
      channel.addEventListener("close", () => closed());
      if (channel.readyState === "closed") queueMicrotask(closed);
    },
    canSend() {
      if (channel.readyState !== "open") return false;
      if (channel.bufferedAmount < limit) return true;
      fullSince ??= performance.now();
      return false;
    },
    send(datagram) {
      try {
        if (channel.readyState === "open") channel.send(datagram);
      } catch {
        // The channel is closing under us. To the host this is a lost datagram, and "close" follows.
      }
    },
    close: () => channel.close(),
  };
}
