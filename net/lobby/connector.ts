import { loadWebRtc } from "../transport/webrtc.ts";
import type { GameOptions } from "./types.ts";

const COLLECT_EVERY = 100;

/**
 * Chromium allows a page 500 peer connections and counts closed ones until they are collected, which they
 * are too small to bring about. A large buffer does, and costs no memory while nothing writes to it.
 */
const provokeCollection = (): unknown => new ArrayBuffer(128 << 20);

export type Connector = (iceServers?: RTCIceServer[]) => RTCPeerConnection | undefined;

/** Under this key a simulation's options carry a `Connector`, which takes the place of the platform's WebRTC. */
export const CONNECTOR = Symbol.for("paddock.connector");

export async function loadConnector(options: GameOptions & { [CONNECTOR]?: Connector }): Promise<Connector> {
  const { webRtc, iceServers = [], iceTransportPolicy = "all" } = options;
  if (options[CONNECTOR] && webRtc !== false) return options[CONNECTOR];
  const WebRtc = webRtc === false ? undefined : await loadWebRtc();
  const create = (more: RTCIceServer[] = []) =>
    WebRtc && new WebRtc({ iceServers: [...iceServers, ...more], iceTransportPolicy });
  // A wrong ICE server throws here, where the game sees it.
  if (iceServers.length > 0) create()?.close();
  let made = 0;
  return (more) => {
    try {
      if (WebRtc && ++made % COLLECT_EVERY === 0) provokeCollection();
      return create(more);
    } catch (error) {
      // Browsers limit the connections of a page. The relay still works.
      console.warn(error);
      return undefined;
    }
  };
}
