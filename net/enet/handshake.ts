import { MAX_CHANNELS, NO_PEER, type Command } from "./wire.ts";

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
  data?: number,
];

export const THROTTLE_FIELD = 8;
export const CONNECT_ID_FIELD = 11;
export const DATA_FIELD = 12;

/** What a caller puts in both session fields to leave the choice to the other side. */
export const ANY_SESSION = 0xff;

const WINDOW_STEP = 4096;
const MAX_WINDOW_STEPS = 16;

/** The bytes that libenet may keep in flight towards us. Our own sender paces by bandwidth instead. */
export const windowFor = (bandwidth: number): number =>
  WINDOW_STEP * (bandwidth ? Math.min(MAX_WINDOW_STEPS, bandwidth >>> 16 || 1) : MAX_WINDOW_STEPS);

/** Undefined if the command is of another type or makes no sense. */
export function readHandshake(command: Command | undefined, type: number): Handshake | undefined {
  if (command?.type !== type) return;
  const [peerId, , , , , channels] = command.fields as Handshake;
  if (peerId < NO_PEER && channels > 0 && channels <= MAX_CHANNELS) return command.fields as Handshake;
}
