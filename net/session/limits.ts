import { decodeValue, encodeValue } from "../codec/index.ts";
import type { LobbyData, LobbySettings } from "./types.ts";

export const MAX_PLAYERS = 64;
export const MAX_CHANNELS = 255;
export const MAX_PLAYER_NAME = 32;
/** For a lobby's name and password, a game's name and version, and an event's name. */
export const MAX_NAME = 64;
export const MAX_LOBBY_DATA_BYTES = 1024;
export const MAX_PLAYER_DATA_BYTES = 4096;
/** For one event, and for the whole replicated state. */
export const MAX_PAYLOAD_BYTES = 4 << 20;
/** For state and player data, which must still encode inside a room inside a frame. */
const MAX_NESTING = 32;
/** What may wait to be sent to one player. */
export const MAX_QUEUED_BYTES = 32 << 20;

export const JOIN_KEY_LIFETIME = 45_000;
export const CONNECT_TIMEOUT = 30_000;
/** ENet pings twice a second, so this much silence is no chance. */
export const INTERRUPTED_AFTER = 3000;
/** Covers an outage of 30 seconds, and finding each other again after it. */
export const SEAT_KEPT_FOR = 40_000;

/** Unlike `instanceof`, this holds for a value from another frame. */
export const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isRecord = (value: unknown): value is Record<string, unknown> => kindOf(value) === "Object";

export function checkText(what: string, text: unknown, max: number, min = 1): string {
  if (typeof text === "string" && text.length <= max && text.trim().length >= min) return text;
  throw new RangeError(`${what} must be text of ${min} to ${max} characters`);
}

export function checkInteger(what: string, value: unknown, min: number, max: number): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return value as number;
  throw new RangeError(`${what} must be a whole number from ${min} to ${max}, not ${value}`);
}

export function checkSize(what: string, bytes: Uint8Array, max: number): Uint8Array {
  if (bytes.length <= max) return bytes;
  throw new RangeError(`${what} takes ${bytes.length} bytes; the limit is ${max}`);
}

const isNestedWithin = (value: unknown, depth: number): boolean =>
  (!isRecord(value) && !Array.isArray(value)) ||
  (depth > 0 && Object.values(value).every((item) => isNestedWithin(item, depth - 1)));

/** Gives a copy as the other players will decode it, so that no one's differs. */
export function checkRecord(what: string, value: unknown, maxBytes: number): object {
  if (!isRecord(value)) throw new RangeError(`${what} must be a plain object`);
  const bytes = checkSize(what, encodeValue(value), maxBytes);
  if (!isNestedWithin(value, MAX_NESTING))
    throw new RangeError(`${what} is nested more than ${MAX_NESTING} deep`);
  return decodeValue(bytes) as object;
}

export function checkLobbyData(what: string, given: LobbyData): LobbyData {
  const data = checkRecord(what, given, MAX_LOBBY_DATA_BYTES) as LobbyData;
  for (const [key, value] of Object.entries(data)) {
    if (typeof value !== "string" && typeof value !== "boolean" && !Number.isFinite(value)) {
      throw new RangeError(`${what}.${key} must be a string, a finite number or a boolean`);
    }
  }
  return data;
}

const defaults: LobbySettings = {
  name: "",
  maxPlayers: 8,
  open: true,
  private: false,
  password: "",
  data: {},
};

export function changeSettings(
  change: Partial<LobbySettings>,
  base: LobbySettings = defaults,
): LobbySettings {
  return {
    name: checkText("The lobby's name", change.name ?? base.name, MAX_NAME),
    maxPlayers: checkInteger("maxPlayers", change.maxPlayers ?? base.maxPlayers, 1, MAX_PLAYERS),
    open: !!(change.open ?? base.open),
    private: !!(change.private ?? base.private),
    password: checkText("password", change.password ?? base.password, MAX_NAME, 0),
    data: checkLobbyData("The lobby's data", change.data ?? base.data),
  };
}
