import { LobbyError, type LobbyErrorReason } from "../../net/session/index.ts";
import { plainText } from "./plain-text.ts";

export type FailureReason = LobbyErrorReason | "unexpected";

const MAX_DETAIL = 300;

/** The detail may be a host's own words, so it is tidied and cut like any text from a player. */
export function failureOf(error: unknown): { reason: FailureReason; detail: string } {
  const tidy = (text = ""): string => plainText(String(text).slice(0, MAX_DETAIL));
  if (error instanceof LobbyError) return { reason: error.reason, detail: tidy(error.detail) };
  return { reason: "unexpected", detail: tidy(error instanceof Error ? error.message : String(error)) };
}
