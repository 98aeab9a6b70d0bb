import { LobbyError } from "../../session/lobby-error.ts";
import { fromBase32, toBase32 } from "./base32.ts";

const FORMAT = 2;
const MAX_TEXT = 65_536;
const MAX_BODY = 8192;
/** A chat may hold many texts, but trying each costs time. */
const MAX_TRIES = 16;
/** The payload's length, and its checksum. */
const HEADER_BYTES = 4;

export type TextKind = "invite" | "reply";

/** 16 bits of FNV-1a. It catches accidents, and guards no secret. */
export function checksum(bytes: Uint8Array): number {
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return ((hash >>> 16) ^ hash) & 0xffff;
}

export function writeText(kind: TextKind, payload: Uint8Array): string {
  const sum = checksum(payload);
  const header = [payload.length >> 8, payload.length, sum >> 8, sum];
  return `paddock-${kind}-${FORMAT}.${toBase32(Uint8Array.from([...header, ...payload]))}`;
}

/** Only letters and digits count, so line breaks, spaces, quotes, quoting marks and their escapes all drop out. */
const lettersOf = (text: string): string =>
  text
    .normalize("NFKC")
    .replace(/%[\da-f]{2}|&#?\w{1,8};|<\/?(?:br|wbr|p|div|span) ?\/?>/gi, "")
    .replace(/[^a-z\d]/gi, "")
    .toUpperCase();

/** The length says where the payload ends, so words may follow it. */
function readBody(body: string): Uint8Array | undefined {
  const bytes = fromBase32(body);
  if (bytes.length < HEADER_BYTES) return undefined;
  const header = new DataView(bytes.buffer);
  const payload = bytes.slice(HEADER_BYTES, HEADER_BYTES + header.getUint16(0));
  return payload.length === header.getUint16(0) && checksum(payload) === header.getUint16(2)
    ? payload
    : undefined;
}

/** The payloads of all whole texts of this kind in whatever was pasted. Throws if there is none. */
export function readTexts(kind: TextKind, pasted: string): Uint8Array[] {
  const letters = typeof pasted === "string" && pasted.length <= MAX_TEXT ? lettersOf(pasted) : "";
  const starts = [...letters.matchAll(/PADDOCK(INVITE|REPLY)(\d)/g)];
  const ofKind = starts.filter(([, found]) => found === kind.toUpperCase());
  if (starts.length === 0) throw new LobbyError("invalid", `this text is no ${kind}`);
  if (ofKind.length === 0)
    throw new LobbyError("invalid", `this text is the ${starts[0]![1]!.toLowerCase()}, not the ${kind}`);
  const current = ofKind.filter(([, , format]) => Number(format) === FORMAT);
  if (current.length === 0) {
    const age = Number(ofKind[0]![2]) < FORMAT ? "an older" : "a newer";
    throw new LobbyError(
      "wrong-version",
      `the ${kind} is from ${age} release of the game; both must load the same`,
    );
  }
  const payloads = current.slice(-MAX_TRIES).flatMap(({ 0: prefix, index }) => {
    const start = index + prefix.length;
    return readBody(letters.slice(start, start + MAX_BODY)) ?? [];
  });
  if (payloads.length === 0) throw damaged(kind);
  return payloads;
}

export const damaged = (kind: TextKind): LobbyError =>
  new LobbyError("invalid", `the ${kind} is damaged or cut short; copy all of it`);
