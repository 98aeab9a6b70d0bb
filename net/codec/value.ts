import { decode, encode } from "@msgpack/msgpack";
import { kindOf } from "./kind-of.ts";
import { checkLengths, MAX_DEPTH, MAX_ITEMS } from "./value-lengths.ts";

/** MessagePack would turn a Map, a Set or a Float32Array into something else without a word. */
function checkEncodable(value: unknown, path: (string | number)[]): void {
  if (value === null || ["undefined", "boolean", "number", "string"].includes(typeof value)) return;
  const kind = kindOf(value);
  const refuse = (cause: string): never => {
    const place = path.slice(0, 8).map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
    throw new TypeError(`Cannot encode value${place.join("")}: ${cause}`);
  };
  if (kind === "Uint8Array") return;
  if (kind === "Date") return Number.isNaN(Number(value)) ? refuse("the date is invalid") : undefined;
  if (kind !== "Array" && kind !== "Object") {
    refuse(`a ${kind} is not null, a boolean, number, string, Date, Uint8Array, array or object`);
  }
  if (path.length >= MAX_DEPTH) refuse(`it contains itself or is nested more than ${MAX_DEPTH} deep`);
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value as object)) {
    if (key === "__proto__") refuse('the key "__proto__" is not allowed');
    path.push(key);
    checkEncodable((value as Record<string | number, unknown>)[key], path);
    path.pop();
  }
}

/**
 * A value as MessagePack. Properties that are undefined are left out; elsewhere undefined becomes null.
 *
 * @example
 * peer.send(0, encodeValue({ lap: 2, times: [61.2, 59.8] }));
 */
export function encodeValue(value: unknown): Uint8Array<ArrayBuffer> {
  checkEncodable(value, []);
  const bytes = encode(value, { ignoreUndefined: true, maxDepth: MAX_DEPTH + 1, initialBufferSize: 256 });
  // A value with too many items fails here, rather than on the machine that receives it.
  if (bytes.length > MAX_ITEMS) checkLengths(bytes);
  return bytes.slice();
}

/**
 * The value in `bytes`. It comes from someone else, so check its shape. A `Uint8Array` in it is a view of `bytes`.
 * Throws a `RangeError` if it is malformed.
 */
export function decodeValue(bytes: Uint8Array): unknown {
  try {
    checkLengths(bytes);
    return decode(bytes);
  } catch (cause) {
    throw new RangeError(`Cannot decode a value of ${bytes.length} bytes: ${(cause as Error).message}`, {
      cause,
    });
  }
}
