import { datagramChecksum } from "./crc32.ts";
import {
  carriesPayload,
  CHECKSUM_SIZE,
  createCommand,
  FIELD_WIDTHS,
  HEADER_SENT_TIME,
  SEND_RELIABLE,
  TYPE_MASK,
  type Command,
} from "./wire.ts";

export interface Datagram {
  /** The peer id, the session and the flags. */
  header: number;
  sentTime: number | undefined;
  /** To be called before the first command, on hosts that use checksums. */
  passesChecksum(connectId: number): boolean;
  /** The payload is a view of the datagram: copy it to keep it. */
  next(): Command | undefined;
}

/** Whatever is cut short or unknown ends the reading; nothing throws. */
export function readDatagram(bytes: Uint8Array): Datagram {
  let at = 0;
  const read = (width: number): number => {
    let value = 0;
    while (width-- > 0) value = (value << 8) | (bytes[at++] ?? 0);
    return value >>> 0;
  };
  const header = read(2);
  return {
    header,
    sentTime: header & HEADER_SENT_TIME ? read(2) : undefined,
    passesChecksum: (connectId) => datagramChecksum(bytes, at, connectId) === read(CHECKSUM_SIZE),
    next() {
      const first = at < bytes.length ? read(1) : 0;
      const type = first & TYPE_MASK;
      const widths = FIELD_WIDTHS[type];
      if (!widths) return;
      const command = createCommand(type, first - type, read(1), read(2), widths.map(read));
      if (carriesPayload(type)) {
        command.payload = bytes.subarray(at, (at += command.fields[type === SEND_RELIABLE ? 0 : 1]!));
      }
      if (at <= bytes.length) return command;
    },
  };
}
