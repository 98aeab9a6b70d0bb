import { decodeValue } from "../../codec/index.ts";

export const Kind = { ask: 0, askHost: 1, answer: 2, fail: 3, cancel: 4 } as const;

/** The reasons that the asked machine gives. The asker finds the others itself. */
const REMOTE_REASONS = ["refused", "unhandled", "invalid", "host-changed"] as const;
export type RemoteReason = (typeof REMOTE_REASONS)[number];

export const MAX_DETAIL = 1024;

export type RequestFrame =
  | [kind: typeof Kind.ask | typeof Kind.askHost, id: number, name: string, payload: unknown]
  | [kind: typeof Kind.answer, id: number, answer?: unknown]
  | [kind: typeof Kind.fail, id: number, reason: RemoteReason, detail: string]
  | [kind: typeof Kind.cancel, id: number];

function isFrame(frame: unknown): frame is RequestFrame {
  if (!Array.isArray(frame) || !Number.isSafeInteger(frame[1])) return false;
  const [kind, , third, fourth] = frame;
  if (kind === Kind.ask || kind === Kind.askHost) return typeof third === "string";
  if (kind !== Kind.fail) return kind === Kind.answer || kind === Kind.cancel;
  return REMOTE_REASONS.includes(third) && typeof fourth === "string" && fourth.length <= MAX_DETAIL;
}

/** Undefined if the bytes are not a well-formed frame. */
export function readRequestFrame(bytes: Uint8Array): RequestFrame | undefined {
  try {
    const frame = decodeValue(bytes);
    return isFrame(frame) ? frame : undefined;
  } catch {
    return undefined;
  }
}
