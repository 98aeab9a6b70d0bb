import type { ThrottleFields } from "./throttle.ts";
import { MAX_CHANNELS, NO_PEER, type Command } from "./wire.ts";

/** What each side says of itself in a connect command, and in the verify command that answers it. */
export interface Handshake {
  /** The id that the sender has given this peer. */
  peerId: number;
  /** Two bits in each datagram's header, which tell it from those of an earlier peer with the same id. */
  sessionToClient: number;
  sessionToServer: number;
  mtu: number;
  channels: number;
  incomingBandwidth: number;
  outgoingBandwidth: number;
  throttle: ThrottleFields;
  connectId: number;
  /** The number given to `connect`. A verify command has none. */
  data: number;
}

/** What a client puts in both session fields to leave the choice to the server. */
export const ANY_SESSION = 0xff;

const WINDOW_STEP = 4096;
const MAX_WINDOW_STEPS = 16;

/** The bytes that libenet may keep in flight towards us. Our own sender paces by bandwidth instead. */
const windowFor = (bandwidth: number): number =>
  WINDOW_STEP * (bandwidth ? Math.min(MAX_WINDOW_STEPS, bandwidth >>> 16 || 1) : MAX_WINDOW_STEPS);

export const handshakeFields = (handshake: Handshake): number[] => [
  handshake.peerId,
  handshake.sessionToClient,
  handshake.sessionToServer,
  handshake.mtu,
  windowFor(handshake.incomingBandwidth),
  handshake.channels,
  handshake.incomingBandwidth,
  handshake.outgoingBandwidth,
  ...handshake.throttle,
  handshake.connectId,
  handshake.data,
];

/** Undefined if the command is of another type or makes no sense. */
export function readHandshake(command: Command | undefined, type: number): Handshake | undefined {
  if (command?.type !== type) return;
  const field = (index: number): number => command.fields[index] ?? 0;
  const handshake: Handshake = {
    peerId: field(0),
    sessionToClient: field(1),
    sessionToServer: field(2),
    mtu: field(3),
    channels: field(5),
    incomingBandwidth: field(6),
    outgoingBandwidth: field(7),
    throttle: [field(8), field(9), field(10)],
    connectId: field(11),
    data: field(12),
  };
  if (handshake.peerId < NO_PEER && handshake.channels > 0 && handshake.channels <= MAX_CHANNELS)
    return handshake;
}
