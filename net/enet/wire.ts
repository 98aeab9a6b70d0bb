// The vocabulary of ENet 1.3's wire format. Every number on the wire is big-endian.

export const ACKNOWLEDGE = 1;
export const CONNECT = 2;
export const VERIFY_CONNECT = 3;
export const DISCONNECT = 4;
export const PING = 5;
export const SEND_RELIABLE = 6;
export const SEND_UNRELIABLE = 7;
export const SEND_FRAGMENT = 8;
export const SEND_UNSEQUENCED = 9;
export const BANDWIDTH_LIMIT = 10;
export const THROTTLE_CONFIGURE = 11;
export const SEND_UNRELIABLE_FRAGMENT = 12;

export const TYPE_MASK = 0x0f;
export const FLAG_ACKNOWLEDGE = 0x80;
export const FLAG_UNSEQUENCED = 0x40;

export const HEADER_SENT_TIME = 0x8000;
export const HEADER_COMPRESSED = 0x4000;
export const SESSION_SHIFT = 12;
export const SESSION_MASK = 3;

/** Stands in the header until the other side has said which id it gave us. */
export const NO_PEER = 0xfff;
export const CONTROL_CHANNEL = 0xff;
export const MAX_CHANNELS = 255;
export const MAX_COMMANDS = 32;
export const MIN_MTU = 576;
export const MAX_MTU = 4096;
export const MAX_UINT32 = 0xffffffff;

export const HEADER_SIZE = 4;
export const CHECKSUM_SIZE = 4;
const COMMAND_HEADER_SIZE = 4;
export const FRAGMENT_HEADER_SIZE = 24;
/** A message of this size fits in one command whichever MTU is agreed. */
export const ALWAYS_WHOLE = 544;

const FRAGMENT_FIELDS = [2, 2, 4, 4, 4, 4];
const VERIFY_FIELDS = [2, 1, 1, 4, 4, 4, 4, 4, 4, 4, 4, 4];

/** For each command type, the widths in bytes of the fields that follow the command header. */
export const FIELD_WIDTHS: readonly (readonly number[] | undefined)[] = [
  undefined,
  [2, 2], // acknowledged sequence number, its datagram's sent time
  [...VERIFY_FIELDS, 4], // see handshake.ts
  VERIFY_FIELDS,
  [4], // disconnect data
  [],
  [2], // length
  [2, 2], // unreliable sequence number, length
  FRAGMENT_FIELDS,
  [2, 2], // unsequenced group, length
  [4, 4], // incoming and outgoing bandwidth
  [4, 4, 4], // throttle interval, acceleration and deceleration
  FRAGMENT_FIELDS,
];

export type FragmentFields = readonly [
  start: number,
  length: number,
  count: number,
  index: number,
  total: number,
  offset: number,
];

export interface Command {
  type: number;
  flags: number;
  channel: number;
  /** The channel's reliable sequence number. */
  sequence: number;
  fields: readonly number[];
  payload: Uint8Array;
}

export const NO_BYTES = new Uint8Array(0);

export const carriesPayload = (type: number): boolean =>
  (type >= SEND_RELIABLE && type <= SEND_UNSEQUENCED) || type === SEND_UNRELIABLE_FRAGMENT;

export function commandSize({ type, payload }: Command): number {
  let size = COMMAND_HEADER_SIZE + payload.length;
  for (const width of FIELD_WIDTHS[type]!) size += width;
  return size;
}

/** Sequence numbers and sent times wrap at 16 bits: how far `a` is ahead of `b`, within half a turn. */
export const ahead = (a: number, b: number): number => ((a - b) << 16) >> 16;

/** A sequence number or a time as it stands on the wire. */
export const wrap = (number: number): number => number & 0xffff;

export const createCommand = (
  type: number,
  flags: number,
  channel: number,
  sequence: number,
  fields: readonly number[],
  payload: Uint8Array = NO_BYTES,
): Command => ({ type, flags, channel, sequence, fields, payload });

/** A channel and two 16-bit numbers as one. */
export const packKey = (channel: number, sequence: number, low: number): number =>
  channel * 2 ** 32 + sequence * 2 ** 16 + low;

/** `key` packs the acknowledged channel, sequence number and sent time. */
export const acknowledgement = (key: number): Command =>
  createCommand(ACKNOWLEDGE, 0, Math.floor(key / 2 ** 32), key >>> 16, [key >>> 16, wrap(key)]);
