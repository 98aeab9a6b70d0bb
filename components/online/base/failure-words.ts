import type { Translate } from "../../../src/i18n/translate.ts";
import { failureOf, type FailureReason } from "../../../src/online/failure.ts";
import { isolated } from "./isolated.ts";

/** Why a lobby could not be entered, or why it ended, for a player to read. */
export function failureWords(error: unknown, t: Translate): string {
  const { reason, detail } = failureOf(error);
  const words: Record<FailureReason, () => string> = {
    full: () => t("The lobby is full."),
    closed: () => t("The lobby is closed."),
    "wrong-version": () => t("The lobby runs another version of the game."),
    "wrong-password": () => t("That is not the lobby's password."),
    "unknown-lobby": () => t("There is no such lobby. It may have ended."),
    "no-host": () => t("The lobby's host is not answering."),
    kicked: () => t("The host removed you from the lobby."),
    rejected: () => t("The host did not let you in."),
    timeout: () => t("Connecting took too long."),
    "connection-lost": () => t("The connection to the lobby was lost."),
    unreachable: () => t("The lobby server cannot be reached."),
    "no-route": () =>
      t(
        "Your network and the host's cannot reach each other. Try another network, or let someone else host.",
      ),
    "wrong-clock": () => t("This device's clock is wrong. Set it and try again."),
    limit: () => t("The lobby server is busy. Wait a moment."),
    invalid: () => t("The lobby server refused the request."),
    unexpected: () => t("Something went wrong."),
  };
  return detail
    ? `${words[reason]()}\n${t("Reason: {reason}", { reason: isolated(detail) })}`
    : words[reason]();
}
