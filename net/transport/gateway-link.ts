import { dataChannelLink, openUnreliableChannel } from "./data-channel.ts";
import type { Link } from "./link-host.ts";
import { loadWebRtc } from "./webrtc.ts";

/** How `gatewayLink` reaches the gateway. */
export interface GatewayLinkOptions {
  /** Only for networks that allow no direct UDP: a TURN server. */
  iceServers?: RTCIceServer[];
  /** Default: gives up after 15 seconds. */
  signal?: AbortSignal;
}

const DEFAULT_TIMEOUT = 15_000;
/** Lets a last datagram, such as a goodbye, leave and be passed on before the connection is torn down. */
const LINGER = 1000;

function opened(
  connection: RTCPeerConnection,
  channel: RTCDataChannel,
  signal: AbortSignal,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    channel.addEventListener("open", resolve);
    connection.addEventListener("connectionstatechange", () => {
      if (connection.connectionState === "failed") reject(new Error("its WebRTC ports cannot be reached"));
    });
  });
}

/**
 * A `Link` to the native ENet server behind the `paddock gateway` at `url`.
 *
 * @example
 * const host = new LinkHost({ channels: 2 });
 * host.attach("server", await gatewayLink("https://gateway.example.org"));
 * host.connect("server").send(0, bytes);
 */
export async function gatewayLink(url: string | URL, options: GatewayLinkOptions = {}): Promise<Link> {
  const { iceServers = [], signal = AbortSignal.timeout(DEFAULT_TIMEOUT) } = options;
  const PeerConnection = await loadWebRtc();
  if (!PeerConnection)
    throw new Error("A gateway is reached by WebRTC, which is missing here. In Node, use UdpHost.");
  const connection = new PeerConnection({ iceServers });
  const channel = openUnreliableChannel(connection);
  try {
    // The gateway learns our address from our first packet, so the offer need not wait for candidates.
    await connection.setLocalDescription();
    const response = await fetch(url, { method: "POST", body: connection.localDescription!.sdp, signal });
    const text = await response.text();
    if (!response.ok) throw new Error(`${response.status}, ${text}`);
    await connection.setRemoteDescription({ type: "answer", sdp: text });
    if (channel.readyState !== "open") await opened(connection, channel, signal);
  } catch (cause) {
    connection.close();
    if (options.signal?.aborted) throw cause;
    throw new Error(`Cannot connect to the gateway at ${url}: ${(cause as Error).message}`, { cause });
  }

  const link = dataChannelLink(channel);
  return {
    ...link,
    listen(events) {
      link.listen(events);
      connection.addEventListener("connectionstatechange", () => {
        if (connection.connectionState === "failed") events.closed();
      });
    },
    close: () => void setTimeout(() => connection.close(), LINGER),
  };
}
