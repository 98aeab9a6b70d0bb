import type { Delivery } from "../../../enet/index.ts";
import { MAX_FRAME_BYTES } from "../../limits.ts";
import type { Compression } from "../../types.ts";
import { EventCodec, LAST_EVENT_BYTE } from "./event-codec.ts";
import { ProtocolError, type Frame } from "./frames.ts";
import { decodeTableFrame, encodeTableFrame } from "./table-frame.ts";

// First bytes that neither an event nor a MessagePack array can have.
const STATE = 0x40;
const COMPRESSED = 0x41;
/** Followed by the length of the whole, in four bytes. */
const PART = 0x42;
const PART_HEADER = 5;

const PART_BYTES = 16 << 10;
const WORTH_COMPRESSING = 128;

function prefixed(prefix: ArrayLike<number>, bytes: Uint8Array): Uint8Array {
  const whole = new Uint8Array(prefix.length + bytes.length);
  whole.set(prefix);
  whole.set(bytes, prefix.length);
  return whole;
}

/** Turns the frames of one connection into messages, and messages into frames that have been validated. */
export class FrameCodec {
  readonly #send: (bytes: Uint8Array, channel: number, delivery: Delivery) => void;
  readonly #compression: Compression | undefined;
  readonly #events = new EventCodec((index) => this.send({ type: "name-known", index }));
  #compresses = false;
  #hasOfferedCompression = false;
  #partial: { bytes: Uint8Array; filled: number } | undefined;

  constructor(
    send: (bytes: Uint8Array, channel: number, delivery: Delivery) => void,
    compression?: Compression,
  ) {
    this.#send = send;
    this.#compression = compression;
  }

  /** Gives the number of bytes sent. */
  send(frame: Frame, channel = 0, delivery: Delivery = "reliable"): number {
    if (this.#compression && !this.#hasOfferedCompression) {
      this.#hasOfferedCompression = true;
      this.send({ type: "decompresses" });
    }
    const bytes = this.#compress(this.#encode(frame, channel));
    // A welcome comes in parts, so that a newcomer can tell a long download from a dead one.
    if (frame.type !== "welcome" || bytes.length <= PART_BYTES) this.#send(bytes, channel, delivery);
    else {
      const header = Uint8Array.of(PART, 0, 0, 0, 0);
      new DataView(header.buffer).setUint32(1, bytes.length);
      for (let start = 0; start < bytes.length; start += PART_BYTES)
        this.#send(prefixed(header, bytes.subarray(start, start + PART_BYTES)), channel, delivery);
    }
    return bytes.length;
  }

  /** Throws if the message is malformed. Gives undefined for one that concerns only the codec. */
  receive(message: Uint8Array, channel: number, delivery: Delivery): Frame | undefined {
    let bytes = message;
    if (bytes[0] === PART) {
      const partial = this.#addPart(bytes);
      if (this.#partial) return { type: "progress", fraction: partial.filled / partial.bytes.length };
      bytes = partial.bytes;
    }
    if (bytes[0] === COMPRESSED && this.#compression)
      bytes = this.#compression.decompress(bytes.subarray(1), MAX_FRAME_BYTES);
    if (bytes[0] === STATE) return { type: "state", bytes: bytes.subarray(1) };
    if (bytes[0]! <= LAST_EVENT_BYTE) return this.#events.decode(bytes, channel, delivery);
    const frame = decodeTableFrame(bytes);
    if (frame.type === "name-known") this.#events.confirm(frame.index);
    else if (frame.type === "decompresses") this.#compresses = true;
    else return frame;
  }

  #encode(frame: Frame, channel: number): Uint8Array {
    if (frame.type === "event") return this.#events.encode(frame, channel);
    if (frame.type === "state") return prefixed([STATE], frame.bytes);
    if (frame.type === "progress") throw new TypeError("Progress is never sent");
    return encodeTableFrame(frame);
  }

  #compress(bytes: Uint8Array): Uint8Array {
    const packed =
      this.#compresses && bytes.length >= WORTH_COMPRESSING && this.#compression?.compress(bytes);
    return packed && packed.length + 1 < bytes.length ? prefixed([COMPRESSED], packed) : bytes;
  }

  #addPart(part: Uint8Array): { bytes: Uint8Array; filled: number } {
    const length = new DataView(part.buffer, part.byteOffset, part.length).getUint32(1);
    if (length > MAX_FRAME_BYTES) throw new ProtocolError("A frame is too large");
    const partial = this.#partial ?? { bytes: new Uint8Array(length), filled: 0 };
    partial.bytes.set(part.subarray(PART_HEADER), partial.filled);
    partial.filled += part.length - PART_HEADER;
    this.#partial = partial.filled < partial.bytes.length ? partial : undefined;
    return partial;
  }
}
