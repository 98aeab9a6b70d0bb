import { datagramChecksum } from "./crc32.ts";
import {
  CHECKSUM_SIZE,
  commandSize,
  FIELD_WIDTHS,
  FLAG_ACKNOWLEDGE,
  HEADER_SENT_TIME,
  HEADER_SIZE,
  MAX_COMMANDS,
  MAX_MTU,
  NO_PEER,
  SESSION_SHIFT,
  wireTime,
  type Command,
} from "./wire.ts";

/** What the other side knows a connection by. */
export interface Route {
  peerId: number;
  session: number;
  connectId: number;
  mtu: number;
}

/** Packs commands into one datagram at a time. A host's peers share one. */
export class DatagramWriter {
  readonly headerSize: number;
  readonly #buffer = new Uint8Array(MAX_MTU);
  #at: number;
  #commands = 0;
  #wantsAcknowledgement = false;

  constructor(checksum: boolean) {
    this.#at = this.headerSize = HEADER_SIZE + (checksum ? CHECKSUM_SIZE : 0);
  }

  get isEmpty(): boolean {
    return this.#commands === 0;
  }

  /** Returns false, and writes nothing, if the command does not fit. */
  add(command: Command, mtu: number): boolean {
    if (this.#commands === MAX_COMMANDS || this.#at + commandSize(command) > mtu) return false;
    const { type, flags, fields, payload } = command;
    this.#write(type | flags, 1);
    this.#write(command.channel, 1);
    this.#write(command.sequence, 2);
    const widths = FIELD_WIDTHS[type]!;
    for (let index = 0; index < widths.length; index++) this.#write(fields[index]!, widths[index]!);
    if (payload.length > 0) this.#buffer.set(payload, this.#at);
    this.#at += payload.length;
    this.#commands++;
    if (flags & FLAG_ACKNOWLEDGE) this.#wantsAcknowledgement = true;
    return true;
  }

  finish({ peerId, session, connectId }: Route, now: number): Uint8Array<ArrayBuffer> {
    const end = this.#at;
    const isKnown = peerId !== NO_PEER;
    const header = isKnown ? peerId | (session << SESSION_SHIFT) : peerId;
    // Only an acknowledgement has a use for the sent time, so other datagrams start two bytes later.
    const start = (this.#at = this.#wantsAcknowledgement ? 0 : 2);
    if (this.#wantsAcknowledgement) this.#write(((header | HEADER_SENT_TIME) << 16) | wireTime(now), 4);
    else this.#write(header, 2);
    if (this.headerSize > HEADER_SIZE) {
      const datagram = this.#buffer.subarray(start, end);
      this.#write(datagramChecksum(datagram, HEADER_SIZE - start, isKnown ? connectId : 0), CHECKSUM_SIZE);
    }
    this.#commands = 0;
    this.#wantsAcknowledgement = false;
    return this.#buffer.slice(start, end);
  }

  #write(value: number, width: number): void {
    while (width-- > 0) this.#buffer[this.#at++] = value >>> (8 * width);
  }
}
