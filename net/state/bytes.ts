/** Interleaves negative and positive integers, so that small ones of both signs stay small. */
export const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);
export const unzigzag = (value: number): number => (value % 2 === 1 ? -(value + 1) / 2 : value / 2);

const TEXT_CHUNK = 4096;

// Making a buffer and a view takes longer than encoding a small change, so writers hand theirs on.
let spare: { bytes: Uint8Array; view: DataView } | undefined;
const MAX_SPARE_BYTES = 1 << 19;

export class ByteWriter {
  length = 0;
  #bytes = spare?.bytes ?? new Uint8Array(2048);
  #view = spare?.view ?? new DataView(this.#bytes.buffer);

  constructor() {
    spare = undefined;
  }

  /** Seven bits a byte, lowest first. Holds any safe integer that is not negative. */
  varint(value: number): void {
    this.#reserve(8);
    for (; value > 0x7fffffff; value = Math.floor(value / 128))
      this.#bytes[this.length++] = (value % 128) | 128;
    for (; value > 127; value >>>= 7) this.#bytes[this.length++] = value | 128;
    this.#bytes[this.length++] = value;
  }

  float32(value: number): void {
    this.#reserve(4);
    this.#view.setFloat32(this.length, value);
    this.length += 4;
  }

  float64(value: number): void {
    this.#reserve(8);
    this.#view.setFloat64(this.length, value);
    this.length += 8;
  }

  /** As UTF-16 code units, because UTF-8 would alter a text that was cut in the middle of an emoji. */
  text(value: string): void {
    this.varint(value.length);
    for (let at = 0; at < value.length; at++) this.varint(value.charCodeAt(at));
  }

  bytes(value: Uint8Array): void {
    this.varint(value.length);
    this.#reserve(value.length);
    this.#bytes.set(value, this.length);
    this.length += value.length;
  }

  /** Nothing may be written after this. */
  finish(): Uint8Array {
    if (this.#bytes.length <= MAX_SPARE_BYTES) spare = { bytes: this.#bytes, view: this.#view };
    return this.#bytes.slice(0, this.length);
  }

  #reserve(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}

const floatView = new DataView(new ArrayBuffer(8));

/** Reads what `ByteWriter` wrote, and throws a RangeError rather than read past the end. */
export class ByteReader {
  at = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.at >= this.#bytes.length;
  }

  varint(): number {
    let byte = this.#bytes[this.#take(1)]!;
    let value = byte & 127;
    for (let scale = 128; byte > 127; scale *= 128) {
      byte = this.#bytes[this.#take(1)]!;
      value += (byte & 127) * scale;
      if (scale > 2 ** 49 || value > Number.MAX_SAFE_INTEGER) throw new RangeError("an integer is too large");
    }
    return value;
  }

  /** The number of things that follow, each of which takes a byte at least. */
  count(): number {
    const count = this.varint();
    if (count > this.#bytes.length - this.at) throw new RangeError("it ends too soon");
    return count;
  }

  float32(): number {
    return this.#float(4).getFloat32(0);
  }

  float64(): number {
    return this.#float(8).getFloat64(0);
  }

  text(): string {
    let text = "";
    for (let left = this.count(); left > 0;) {
      const units: number[] = [];
      for (; left > 0 && units.length < TEXT_CHUNK; left--) units.push(this.varint());
      text += String.fromCharCode(...units);
    }
    return text;
  }

  bytes(): Uint8Array {
    const start = this.#take(this.count());
    return new Uint8Array(this.#bytes.subarray(start, this.at));
  }

  #float(size: number): DataView {
    const start = this.#take(size);
    for (let at = 0; at < size; at++) floatView.setUint8(at, this.#bytes[start + at]!);
    return floatView;
  }

  #take(count: number): number {
    if (this.at + count > this.#bytes.length) throw new RangeError("it ends too soon");
    return (this.at += count) - count;
  }
}
