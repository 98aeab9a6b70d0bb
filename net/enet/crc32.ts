let table: Uint32Array | undefined;

function tableEntry(_: number, byte: number): number {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? (byte >>> 1) ^ 0xedb88320 : byte >>> 1;
  return byte;
}

/** ENet's checksum: the CRC32 of a datagram whose own checksum field, at `field`, holds the connect id. */
export function datagramChecksum(datagram: Uint8Array, field: number, connectId: number): number {
  table ??= new Uint32Array(256).map(tableEntry);
  let crc = -1;
  for (let at = 0; at < datagram.length; at++) {
    const byte = at >= field && at < field + 4 ? connectId >>> (8 * (field + 3 - at)) : datagram[at]!;
    crc = (crc >>> 8) ^ table[(crc ^ byte) & 0xff]!;
  }
  return ~crc >>> 0;
}
