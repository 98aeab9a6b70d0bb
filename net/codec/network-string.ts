import { hexDump } from "./hex-dump.ts";

/** A point or a direction in space. */
export interface Vec3 {
  /** The first component. */
  x: number;
  /** The second component. */
  y: number;
  /** The third component. */
  z: number;
}

/** A rotation in space. */
export interface Quaternion extends Vec3 {
  /** The scalar part. */
  w: number;
}

const MAX_STRING = 255;
const MAX_STRING16 = 65_535;
const MAX_CODE_POINT = 0x10ffff;

function checkFloat(value: number): number {
  if (typeof value === "number" && Number.isFinite(value) === Number.isFinite(Math.fround(value)))
    return value;
  throw new RangeError(`Cannot write ${value} as a 32-bit float`);
}

/**
 * Writes and reads a packed, big-endian message in the layout of SuperTuxKart's class of the same name.
 * A read or a write that throws changes nothing.
 *
 * @example
 * peer.send(0, new NetworkString().addUInt8(kart).addVec3(position).encodeString(name).bytes);
 * const message = new NetworkString(bytes);
 * const kart = message.getUInt8();
 */
export class NetworkString {
  #buffer: Uint8Array;
  #view: DataView;
  #length: number;
  #offset = 0;

  /** Starts empty, or with `bytes` to read. They are not copied, and never changed. */
  constructor(bytes?: Uint8Array) {
    if (bytes !== undefined && !ArrayBuffer.isView(bytes)) {
      throw new TypeError("A NetworkString starts empty or from a Uint8Array");
    }
    this.#buffer = bytes ?? new Uint8Array(64);
    this.#view = new DataView(this.#buffer.buffer, this.#buffer.byteOffset, this.#buffer.length);
    this.#length = bytes?.length ?? 0;
  }

  /** The whole message, read or not, as a view. */
  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  /** What is still to be read, as a view. */
  get unread(): Uint8Array {
    return this.#buffer.subarray(this.#offset, this.#length);
  }

  /** How many bytes are still to be read. */
  get size(): number {
    return this.#length - this.#offset;
  }

  /** The length of the whole message, in bytes. */
  get totalSize(): number {
    return this.#length;
  }

  /** How many bytes have been read. */
  get offset(): number {
    return this.#offset;
  }

  /** Reads from the start again. */
  reset(): this {
    this.#offset = 0;
    return this;
  }

  /** Passes over `count` bytes without reading them. */
  skip(count: number): this {
    this.#take(count, "skipped bytes");
    return this;
  }

  /** A whole number in 1 byte, from 0 to 255. */
  addUInt8(value: number): this {
    return this.#addInteger(value, 1, false);
  }

  /** A whole number in 1 byte, from -128 to 127. */
  addInt8(value: number): this {
    return this.#addInteger(value, 1, true);
  }

  /** A whole number in 2 bytes, from 0 to 65,535. */
  addUInt16(value: number): this {
    return this.#addInteger(value, 2, false);
  }

  /** A whole number in 2 bytes, from -32,768 to 32,767. */
  addInt16(value: number): this {
    return this.#addInteger(value, 2, true);
  }

  /** A whole number in 3 bytes, from -8,388,608 to 8,388,607. */
  addInt24(value: number): this {
    return this.#addInteger(value, 3, true);
  }

  /** A whole number in 4 bytes, from 0 to 2^32 - 1. */
  addUInt32(value: number): this {
    return this.#addInteger(value, 4, false);
  }

  /** A whole number in 8 bytes, from 0 to 2^64 - 1. */
  addUInt64(value: bigint): this {
    if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value) {
      throw new RangeError(`Cannot write ${value} as UInt64: it takes a bigint from 0 to 2^64 - 1`);
    }
    const at = this.#extend(8);
    this.#view.setBigUint64(at, value);
    return this;
  }

  /** A time in ticks, as 32 bits. */
  addTime(ticks: number): this {
    return this.addUInt32(ticks);
  }

  /** One character from U+0000 to U+00FF, as one byte. */
  addChar(character: string): this {
    if (character.length !== 1 || character > "\xff")
      throw new RangeError(`Cannot write "${character}" as one byte`);
    return this.addUInt8(character.charCodeAt(0));
  }

  /** A 32-bit float. */
  addFloat(value: number): this {
    return this.#addFloats(value);
  }

  /** Three 32-bit floats: `x`, `y` and `z`. */
  addVec3({ x, y, z }: Vec3): this {
    return this.#addFloats(x, y, z);
  }

  /** Four 32-bit floats: `x`, `y`, `z` and `w`. */
  addQuat({ x, y, z, w }: Quaternion): this {
    return this.#addFloats(x, y, z, w);
  }

  /** Bytes as they are, with no length before them; of another NetworkString, its unread part. */
  append(other: Uint8Array | NetworkString): this {
    const bytes = other instanceof NetworkString ? other.unread : other;
    const at = this.#extend(bytes.length);
    this.#buffer.set(bytes, at);
    return this;
  }

  /** One byte of length, then up to 255 bytes of UTF-8. */
  encodeString(text: string): this {
    const bytes = new TextEncoder().encode(text);
    if (bytes.length > MAX_STRING) {
      throw new RangeError(
        `Cannot write a string of ${bytes.length} bytes: past ${MAX_STRING}, use encodeString16`,
      );
    }
    return this.addUInt8(bytes.length).append(bytes);
  }

  /** Two bytes that count the characters, then each as UTF-32. */
  encodeString16(text: string, maxLength = MAX_STRING16): this {
    const characters = [...text];
    const limit = Math.min(maxLength, MAX_STRING16);
    if (characters.length > limit) {
      throw new RangeError(`Cannot write a string of ${characters.length} characters: the limit is ${limit}`);
    }
    this.addUInt16(characters.length);
    for (const character of characters) this.addUInt32(character.codePointAt(0)!);
    return this;
  }

  /** Reads what `addUInt8` wrote. */
  getUInt8(): number {
    return this.#view.getUint8(this.#take(1, "UInt8"));
  }

  /** Reads what `addInt8` wrote. */
  getInt8(): number {
    return this.#view.getInt8(this.#take(1, "Int8"));
  }

  /** Reads what `addUInt16` wrote. */
  getUInt16(): number {
    return this.#view.getUint16(this.#take(2, "UInt16"));
  }

  /** Reads what `addInt16` wrote. */
  getInt16(): number {
    return this.#view.getInt16(this.#take(2, "Int16"));
  }

  /** Reads what `addInt24` wrote. */
  getInt24(): number {
    const at = this.#take(3, "Int24");
    return (this.#view.getInt16(at) << 8) | this.#view.getUint8(at + 2);
  }

  /** Reads what `addUInt32` wrote. */
  getUInt32(): number {
    return this.#view.getUint32(this.#take(4, "UInt32"));
  }

  /** Reads what `addUInt64` wrote. */
  getUInt64(): bigint {
    return this.#view.getBigUint64(this.#take(8, "UInt64"));
  }

  /** Reads what `addTime` wrote. */
  getTime(): number {
    return this.getUInt32();
  }

  /** Reads what `addChar` wrote. */
  getChar(): string {
    return String.fromCharCode(this.getUInt8());
  }

  /** Reads what `addFloat` wrote. */
  getFloat(): number {
    return this.#view.getFloat32(this.#take(4, "Float"));
  }

  /** Reads what `addVec3` wrote. */
  getVec3(): Vec3 {
    this.#expect(12, "Vec3");
    return { x: this.getFloat(), y: this.getFloat(), z: this.getFloat() };
  }

  /** Reads what `addQuat` wrote. */
  getQuat(): Quaternion {
    this.#expect(16, "Quat");
    return { ...this.getVec3(), w: this.getFloat() };
  }

  /** The next `count` bytes, as a view. */
  getBytes(count: number): Uint8Array {
    return this.#buffer.subarray(this.#take(count, "bytes"), this.#offset);
  }

  /** Reads what `encodeString` wrote. Bytes that are not UTF-8 become U+FFFD. */
  decodeString(): string {
    const length = this.#view.getUint8(this.#expect(1, "a string's length"));
    const at = this.#take(1 + length, "a string") + 1;
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.#buffer.subarray(at, at + length));
  }

  /** Reads what `encodeString16` wrote. Numbers that are no character become U+FFFD. */
  decodeString16(maxLength = MAX_STRING16): string {
    const length = this.#view.getUint16(this.#expect(2, "a string's length"));
    if (length > maxLength) {
      throw new RangeError(
        `The string at byte ${this.#offset} has ${length} characters: the limit is ${maxLength}`,
      );
    }
    let text = "";
    for (let at = this.#take(2 + 4 * length, "a string") + 2; at < this.#offset; at += 4) {
      const codePoint = this.#view.getUint32(at);
      text += codePoint > MAX_CODE_POINT ? "\ufffd" : String.fromCodePoint(codePoint);
    }
    return text;
  }

  /** A hex dump of the whole message, 16 bytes to a line. */
  getLogMessage(indent = ""): string {
    return hexDump(this.bytes, indent);
  }

  #expect(count: number, what: string): number {
    if (Number.isInteger(count) && count >= 0 && count <= this.size) return this.#offset;
    throw new RangeError(
      `Cannot read ${what} at byte ${this.#offset}: needs ${count} bytes, ${this.size} left`,
    );
  }

  #take(count: number, what: string): number {
    this.#offset = this.#expect(count, what) + count;
    return this.#offset - count;
  }

  /** Makes room at the end, and returns where it starts. */
  #extend(count: number): number {
    const at = this.#length;
    if (at + count > this.#buffer.length) {
      const grown = new Uint8Array(Math.max(2 * at, at + count));
      grown.set(this.bytes);
      this.#buffer = grown;
      this.#view = new DataView(grown.buffer);
    }
    this.#length += count;
    return at;
  }

  #addInteger(value: number, width: number, isSigned: boolean): this {
    const range = 2 ** (8 * width);
    const min = isSigned ? -range / 2 : 0;
    if (!Number.isInteger(value) || value < min || value >= min + range) {
      const type = `${isSigned ? "Int" : "UInt"}${8 * width}`;
      throw new RangeError(
        `Cannot write ${value} as ${type}: it takes whole numbers from ${min} to ${min + range - 1}`,
      );
    }
    for (let at = this.#extend(width); width-- > 0; at++) this.#buffer[at] = value >>> (8 * width);
    return this;
  }

  #addFloats(...values: number[]): this {
    const at = this.#extend(4 * values.map(checkFloat).length);
    values.forEach((value, index) => this.#view.setFloat32(at + 4 * index, value));
    return this;
  }
}
