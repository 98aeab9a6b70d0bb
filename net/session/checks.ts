import { decodeValue, encodeValue } from "../codec/index.ts";
import { isRecord } from "../codec/kind-of.ts";
import { MAX_LOBBY_DATA_BYTES, MAX_PLAYER_DATA_BYTES, MAX_PRIVATE_STATE_BYTES } from "./limits.ts";
import type { LobbyData } from "./types.ts";

/** Values must still encode inside the lobby inside a frame. */
const MAX_NESTING = 32;

export function checkText(what: string, text: unknown, max: number, min = 1): string {
  if (typeof text === "string" && text.length <= max && text.trim().length >= min) return text;
  throw new RangeError(`${what} must be text of ${min} to ${max} characters`);
}

export function checkSize(what: string, bytes: Uint8Array, max: number): Uint8Array {
  if (bytes.length <= max) return bytes;
  throw new RangeError(`${what} takes ${bytes.length} bytes; the limit is ${max}`);
}

const isNestedWithin = (value: unknown, depth: number): boolean =>
  (!isRecord(value) && !Array.isArray(value)) ||
  (depth > 0 && Object.values(value).every((item) => isNestedWithin(item, depth - 1)));

/** Gives a copy as the other players will decode it, so that no one's differs. */
function checkValue(what: string, value: unknown, maxBytes: number): unknown {
  const bytes = checkSize(what, encodeValue(value), maxBytes);
  if (!isNestedWithin(value, MAX_NESTING))
    throw new RangeError(`${what} is nested more than ${MAX_NESTING} deep`);
  return decodeValue(bytes);
}

export function checkRecord(what: string, value: unknown, maxBytes: number): object {
  if (!isRecord(value)) throw new RangeError(`${what} must be a plain object`);
  return checkValue(what, value, maxBytes) as object;
}

export const checkAccount = (value: unknown): unknown =>
  checkValue("The account", value, MAX_PLAYER_DATA_BYTES);

export const checkPrivateState = (value: unknown): unknown =>
  checkValue("The private state", value, MAX_PRIVATE_STATE_BYTES);

export function checkLobbyData(what: string, given: LobbyData): LobbyData {
  const data = checkRecord(what, given, MAX_LOBBY_DATA_BYTES) as LobbyData;
  for (const [key, value] of Object.entries(data)) {
    if (typeof value !== "string" && typeof value !== "boolean" && !Number.isFinite(value)) {
      throw new RangeError(`${what}.${key} must be a string, a finite number or a boolean`);
    }
  }
  return data;
}
