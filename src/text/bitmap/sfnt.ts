/** Big-endian 16-bit numbers, signed or not. */
export function shorts(values: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * 2));
  values.forEach((value, index) => view.setUint16(index * 2, value & 0xffff));
  return new Uint8Array(view.buffer);
}

export const longs = (values: readonly number[]): Uint8Array =>
  shorts(values.flatMap((value) => [value >>> 16, value]));

export const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Where each part starts when they are joined, and where the last ends. */
export function offsetsOf(parts: readonly Uint8Array[], first = 0): number[] {
  const offsets = [first];
  for (const { length } of parts) offsets.push(offsets.at(-1)! + length);
  return offsets;
}

export function join(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const offsets = offsetsOf(parts);
  const joined = new Uint8Array(offsets.at(-1)!);
  parts.forEach((part, index) => joined.set(part, offsets[index]));
  return joined;
}

export const padded = (bytes: Uint8Array): Uint8Array => join([bytes, new Uint8Array(-bytes.length & 3)]);

/** A list's length, followed by the three hints for a binary search that TrueType wants with it. */
export function searchHeader(count: number, itemSize: number): number[] {
  const levels = Math.floor(Math.log2(count));
  return [count, 2 ** levels * itemSize, levels, (count - 2 ** levels) * itemSize];
}

const checksum = (bytes: Uint8Array): number =>
  bytes.reduce((sum, byte, index) => (sum + (byte << (24 - 8 * (index & 3)))) >>> 0, 0);

/** The container of a TrueType font: a directory, and then the tables. */
export function writeSfnt(tables: Record<string, Uint8Array>): ArrayBuffer {
  const tags = Object.keys(tables).sort();
  const bodies = tags.map((tag) => padded(tables[tag]!));
  const offsets = offsetsOf(bodies, 12 + 16 * tags.length);
  const directory = tags.flatMap((tag, index) => [
    ascii(tag),
    longs([checksum(bodies[index]!), offsets[index]!, tables[tag]!.length]),
  ]);
  return join([shorts([1, 0, ...searchHeader(tags.length, 16)]), ...directory, ...bodies]).buffer;
}
