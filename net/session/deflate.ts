import { deflateSync, Inflate } from "fflate";
import type { Compression } from "./types.ts";

/** DEFLATE expands a byte a thousandfold at most, which bounds how far a slice can overshoot the limit. */
const SLICE = 1024;

/** Pass as `compression`. It is used between players who both have it, on frames that it makes smaller. */
export const deflate: Compression = {
  compress: (bytes) => deflateSync(bytes),
  decompress(bytes, maxSize) {
    const parts: Uint8Array[] = [];
    let size = 0;
    const inflate = new Inflate((part) => {
      if ((size += part.length) > maxSize) throw new RangeError(`The data inflates to over ${maxSize} bytes`);
      parts.push(part);
    });
    for (let start = 0; start < bytes.length; start += SLICE) {
      inflate.push(bytes.subarray(start, start + SLICE), start + SLICE >= bytes.length);
    }
    const whole = new Uint8Array(size);
    parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
    return whole;
  },
};
