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
  wrap,
  type Command,
} from "./wire.ts";

/** How datagrams to one peer are marked, and how large they may be. */
export interface Addressing {
  /** The peer id that it gave us and our session number, as they stand in a datagram. */
  header: number;
  connectId: number;
  mtu: number;
}

/** Packs commands into one datagram at a time. A host's peers share one. */
export interface DatagramWriter {
  readonly headerSize: number;
  /** How many commands the datagram has so far. */
  length: number;
  /** Returns false, and writes nothing, if the command does not fit. */
  add(command: Command, mtu: number): boolean;
  finish(addressing: Addressing, now: number): Uint8Array<ArrayBuffer>;
}

export function createDatagramWriter(checksum: boolean): DatagramWriter {
  const headerSize = HEADER_SIZE + (checksum ? CHECKSUM_SIZE : 0);
  const buffer = new Uint8Array(MAX_MTU);
  let at = headerSize;
  let allFlags = 0;
  const write = (value: number, width: number): void => {
    while (width-- > 0) buffer[at++] = value >>> (8 * width);
  };

  const writer: DatagramWriter = {
    headerSize,
    length: 0,
    add(command, mtu) {
      if (writer.length === MAX_COMMANDS || at + commandSize(command) > mtu) return false;
      write(command.type | command.flags, 1);
      write(command.channel, 1);
      write(command.sequence, 2);
      FIELD_WIDTHS[command.type]!.forEach((width, index) => write(command.fields[index]!, width));
      buffer.set(command.payload, at);
      at += command.payload.length;
      allFlags |= command.flags;
      writer.length++;
      return true;
    },
    finish({ header, connectId }, now) {
      const end = at;
      // Only an acknowledgement has a use for the sent time, so other datagrams start two bytes later.
      const start = (at = allFlags & FLAG_ACKNOWLEDGE ? 0 : 2);
      write(start ? header : ((header | HEADER_SENT_TIME) << 16) | wrap(now), HEADER_SIZE - start);
      if (checksum) {
        const seed = header === NO_PEER ? 0 : connectId;
        write(datagramChecksum(buffer.subarray(start, end), at - start, seed), CHECKSUM_SIZE);
      }
      writer.length = allFlags = 0;
      return buffer.slice(start, end);
    },
  };
  return writer;
}
