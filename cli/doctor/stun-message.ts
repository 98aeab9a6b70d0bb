import { createHmac, randomBytes } from "node:crypto";

/** From RFC 8489 (STUN) and RFC 8656 (TURN). */
export const METHODS = { binding: 0x001, allocate: 0x003, refresh: 0x004 } as const;
export const ATTRIBUTES = {
  username: 0x06,
  integrity: 0x08,
  error: 0x09,
  lifetime: 0x0d,
  realm: 0x14,
  nonce: 0x15,
  relayedAddress: 0x16,
  requestedTransport: 0x19,
  mappedAddress: 0x20,
} as const;
export const HEADER_BYTES = 20;
const MAGIC_COOKIE = 0x2112a442;
const INTEGRITY_BYTES = 24;
const IPV4 = 1;

export type Attributes = Partial<Record<keyof typeof ATTRIBUTES, Buffer>>;

export interface StunAnswer {
  attributes: Attributes;
  /** Set if the request was refused. */
  error?: { code: number; words: string };
  /** Reads an address, which is sent masked by the header. */
  address(name: "mappedAddress" | "relayedAddress"): string | undefined;
}

const padded = (length: number): number => 4 * Math.ceil(length / 4);

function encodeAttribute(type: number, value: Buffer): Buffer {
  const bytes = Buffer.alloc(4 + padded(value.length));
  bytes.writeUInt16BE(type);
  bytes.writeUInt16BE(value.length, 2);
  value.copy(bytes, 4);
  return bytes;
}

/** With `key`, the request is signed. */
export function encodeRequest(method: number, attributes: Attributes, key?: Buffer): Buffer {
  const body = Object.entries(attributes).map(([name, value]) =>
    encodeAttribute(ATTRIBUTES[name as keyof Attributes], value),
  );
  const request = Buffer.concat([randomBytes(HEADER_BYTES), ...body]);
  request.writeUInt16BE(method);
  request.writeUInt16BE(request.length - HEADER_BYTES + (key ? INTEGRITY_BYTES : 0), 2);
  request.writeUInt32BE(MAGIC_COOKIE, 4);
  if (!key) return request;
  return Buffer.concat([
    request,
    encodeAttribute(ATTRIBUTES.integrity, createHmac("sha1", key).update(request).digest()),
  ]);
}

/** Gives undefined for anything but the answer to this request. */
export function decodeAnswer(bytes: Buffer, request: Buffer): StunAnswer | undefined {
  const mask = request.subarray(4, HEADER_BYTES);
  const isAnswer = bytes.length >= HEADER_BYTES && (bytes[0]! & 1) === 1;
  if (!isAnswer || !bytes.subarray(4, HEADER_BYTES).equals(mask)) return undefined;
  const attributes: Attributes = {};
  for (let at = HEADER_BYTES; at + 4 <= bytes.length; at += 4 + padded(bytes.readUInt16BE(at + 2))) {
    const name = (Object.keys(ATTRIBUTES) as (keyof Attributes)[]).find(
      (key) => ATTRIBUTES[key] === bytes.readUInt16BE(at),
    );
    if (name) attributes[name] = bytes.subarray(at + 4, at + 4 + bytes.readUInt16BE(at + 2));
  }
  const { error } = attributes;
  return {
    attributes,
    error: error && {
      code: ((error[2] ?? 0) & 7) * 100 + (error[3] ?? 0),
      words: error.toString("utf8", 4, 132).replaceAll("\0", ""),
    },
    address(name) {
      const value = attributes[name];
      if (!value || value.length < 8) return undefined;
      const address = Buffer.from(value.subarray(4).map((byte, index) => byte ^ mask[index]!));
      return value[1] === IPV4 ? address.join(".") : address.toString("hex").match(/.{4}/g)!.join(":");
    },
  };
}
