import { importInNode } from "./import-in-node.ts";

type WebRtc = typeof RTCPeerConnection;

/** Only the shims for calls that we make: the rest are far larger, and patch the page's media. */
async function applyAdapter(): Promise<void> {
  const { shimConnectionState, shimParameterlessSetLocalDescription } =
    await import("webrtc-adapter/src/js/common_shim.js");
  // It tests the method's length, which the other shim changes.
  shimParameterlessSetLocalDescription(globalThis);
  shimConnectionState(globalThis);
}

/** node-datachannel pastes TURN credentials into a URL as they are, where a colon would end the username. */
function withEscapedCredentials(NodeConnection: WebRtc): WebRtc {
  const escape = (server: RTCIceServer): RTCIceServer => ({
    ...server,
    username: server.username && encodeURIComponent(server.username),
    credential: server.credential && encodeURIComponent(server.credential),
  });
  return class extends NodeConnection {
    constructor(configuration: RTCConfiguration = {}) {
      super({ ...configuration, iceServers: configuration.iceServers?.map(escape) });
    }
  };
}

/**
 * The browser's WebRTC with webrtc-adapter applied, or in Node that of node-datachannel if it is
 * installed. Without either, sessions use the relay.
 */
export async function loadWebRtc(): Promise<WebRtc | undefined> {
  if (globalThis.RTCPeerConnection) {
    // The chunk may live on a server that is down. Only old browsers cannot do without it.
    await applyAdapter().catch(console.warn);
    return RTCPeerConnection;
  }
  if (!globalThis.process?.versions?.node) return undefined;
  const polyfill = importInNode<{ RTCPeerConnection: WebRtc }>("node-datachannel/polyfill");
  return polyfill.then(
    (module) => withEscapedCredentials(module.RTCPeerConnection),
    () => undefined,
  );
}
