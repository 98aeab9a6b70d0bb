// The messages that peer.c sends and checks. Browsers load this file too.

const patternAt = (number: number, at: number): number =>
  at < 4 ? (number >>> (24 - 8 * at)) & 0xff : (number + at) % 251;

export function patterned(number: number, size: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; at++) bytes[at] = patternAt(number, at);
  return bytes;
}

export interface Seen {
  channel: number;
  delivery: string;
  number: number;
  size: number;
  isIntact: boolean;
  at: number;
}

export function inspect(channel: number, bytes: Uint8Array, delivery: string, at = 0): Seen {
  const number = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  const isIntact = bytes.every((byte, index) => byte === patternAt(number, index));
  return { channel, delivery, number, size: bytes.length, isIntact, at };
}
