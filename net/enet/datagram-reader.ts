import { datagramChecksum } from "./crc32.ts";
import {
  carriesPayload,
  CHECKSUM_SIZE,
  COMMAND_HEADER_SIZE,
  FIELD_WIDTHS,
  HEADER_COMPRESSED,
  HEADER_SENT_TIME,
  NO_BYTES,
  NO_PEER,
  SEND_RELIABLE,
  SESSION_MASK,
  SESSION_SHIFT,
  TYPE_MASK,
  type Command,
} from "./wire.ts";

/** Reads one datagram. Whatever is cut short or unknown ends the reading; nothing throws. */
export class DatagramReader {
  readonly peerId: number;
  readonly session: number;
  readonly isCompressed: boolean;
  readonly sentTime: number | undefined;
  readonly bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    const header = this.#read(2);
    this.peerId = header & NO_PEER;
    this.session = (header >> SESSION_SHIFT) & SESSION_MASK;
    this.isCompressed = (header & HEADER_COMPRESSED) !== 0;
    this.sentTime = header & HEADER_SENT_TIME ? this.#read(2) : undefined;
  }

  /** To be called before the first command, on hosts that use checksums. */
  passesChecksum(connectId: number): boolean {
    const expected = datagramChecksum(this.bytes, this.#at, connectId);
    return this.#read(CHECKSUM_SIZE) === expected;
  }

  /** The payload is a view of the datagram: copy it to keep it. */
  next(): Command | undefined {
    const { bytes } = this;
    if (this.#at + COMMAND_HEADER_SIZE > bytes.length) return;
    const first = this.#read(1);
    const type = first & TYPE_MASK;
    const widths = FIELD_WIDTHS[type];
    if (!widths) return;
    const channel = this.#read(1);
    const sequence = this.#read(2);
    const fields: number[] = [];
    for (const width of widths) fields.push(this.#read(width));
    const length = carriesPayload(type) ? fields[type === SEND_RELIABLE ? 0 : 1]! : 0;
    const start = this.#at;
    this.#at += length;
    if (this.#at > bytes.length) return;
    const payload = length > 0 ? bytes.subarray(start, this.#at) : NO_BYTES;
    return { type, flags: first & ~TYPE_MASK, channel, sequence, fields, payload };
  }

  #read(width: number): number {
    let value = 0;
    while (width-- > 0) value = (value << 8) | (this.bytes[this.#at++] ?? 0);
    return value >>> 0;
  }
}
