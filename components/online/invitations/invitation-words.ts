import type { Translate } from "../../../src/i18n/translate.ts";
import { failureOf } from "../../../src/online/failure.ts";
import { failureWords } from "../base/failure-words.ts";

/** As `failureWords`, for a player who has pasted a text and has no server to blame. */
export function invitationWords(error: unknown, kind: "invite" | "reply", t: Translate): string {
  const { reason } = failureOf(error);
  if (reason === "unknown-lobby") return t("This invitation is to another game.");
  if (reason !== "invalid") return failureWords(error, t);
  return kind === "invite"
    ? t("That is not a whole invitation. Copy all of it and try again.")
    : t("That is not the reply to this invitation. Copy all of it and try again.");
}
