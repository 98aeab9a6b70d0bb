export type WebRtc = typeof RTCPeerConnection;

/** Imports a package that only Node has, in a way that bundlers leave alone. */
export const importInNode = <Module>(name: string): Promise<Module> =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ name);

/**
 * The browser's WebRTC with webrtc-adapter applied, or in Node that of node-datachannel if it is
 * installed. Without either, sessions use the relay.
 */
export async function loadWebRtc(): Promise<WebRtc | undefined> {
  if (globalThis.RTCPeerConnection) {
    // The chunk may live on a server that is down. Only old browsers cannot do without it.
    await import("webrtc-adapter").catch(console.warn);
    return RTCPeerConnection;
  }
  if (!globalThis.process?.versions?.node) return undefined;
  const polyfill = importInNode<{ RTCPeerConnection: WebRtc }>("node-datachannel/polyfill");
  return polyfill.then(
    (module) => module.RTCPeerConnection,
    () => undefined,
  );
}
