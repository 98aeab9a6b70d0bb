import type { Route } from "./datagram-writer.ts";
import type { Settings } from "./options.ts";
import { MAX_CHANNELS, MIN_MTU, NO_PEER, type Command } from "./wire.ts";

/** The fields of a connect command. Its answer has the same, less `data`. */
export type Handshake = readonly [
  peerId: number,
  sessionToCaller: number,
  sessionToAnswerer: number,
  mtu: number,
  window: number,
  channels: number,
  incomingBandwidth: number,
  outgoingBandwidth: number,
  throttleInterval: number,
  throttleAcceleration: number,
  throttleDeceleration: number,
  connectId: number,
  data: number,
];

/** What a caller puts in both session fields to leave the choice to the other side. */
export const ANY_SESSION = 0xff;

const MIN_WINDOW = 4096;
const MAX_WINDOW = 65536;

/** The bytes that libenet may keep in flight towards us. Our own sender paces by bandwidth instead. */
export const windowFor = (bandwidth: number): number =>
  bandwidth === 0
    ? MAX_WINDOW
    : Math.min(MAX_WINDOW, MIN_WINDOW * Math.max(1, Math.floor(bandwidth / MAX_WINDOW)));

export interface Offer extends Omit<Route, "session"> {
  sessionToCaller: number;
  sessionToAnswerer: number;
  channels: number;
  incomingBandwidth: number;
  outgoingBandwidth: number;
  throttle: readonly number[];
  data: number;
}

/** What the other side offers, cut down to what this host allows; undefined if it makes no sense. */
export function readOffer({ fields }: Command, settings: Settings): Offer | undefined {
  const [peerId, sessionToCaller, sessionToAnswerer, mtu, , channels, incomingBandwidth, outgoingBandwidth] =
    fields as Handshake;
  if (peerId >= NO_PEER || channels < 1 || channels > MAX_CHANNELS) return;
  return {
    peerId,
    sessionToCaller,
    sessionToAnswerer,
    mtu: Math.max(MIN_MTU, Math.min(mtu, settings.mtu)),
    channels: Math.min(channels, settings.channels),
    incomingBandwidth,
    outgoingBandwidth,
    throttle: fields.slice(8, 11),
    connectId: fields[11]!,
    data: fields[12] ?? 0,
  };
}
