import type { Expectation } from "../../../src/grammar/index.ts";
import type { Translate } from "../../../src/i18n/translate.ts";
import type { CommandSummary } from "../../../src/online/chat-commands.ts";
import type { ChatProblem, PlayerNews } from "../../../src/online/chat.ts";
import { isolated } from "../base/isolated.ts";

export function newsWords({ kind, player }: PlayerNews, t: Translate): string {
  const values = { name: isolated(player.name) };
  return {
    joined: () => t("{name} joined.", values),
    watching: () => t("{name} is watching.", values),
    left: () => t("{name} left.", values),
    kicked: () => t("{name} was kicked.", values),
    "connection-lost": () => t("{name} lost the connection.", values),
    "host-changed": () => t("{name} is the host now.", values),
    muted: () => t("You no longer see what {name} says.", values),
    unmuted: () => t("You see what {name} says again.", values),
  }[kind]();
}

export function helpWords({ name, help }: CommandSummary, t: Translate): string {
  const builtIn: Record<string, () => string> = {
    "/help": () => t("Lists the commands"),
    "/msg": () => t("Sends a private message"),
    "/mute": () => t("Hides what a player says"),
    "/unmute": () => t("Shows it again"),
    "/kick": () => t("Removes a player from the lobby"),
  };
  return help ?? builtIn[name]?.() ?? "";
}

function expectationWords({ kind, text }: Expectation, t: Translate): string {
  if (kind === "label" && text === "player") return t("a player's name");
  if (kind === "label" && text === "text") return t("some text");
  return {
    terminal: () => isolated(text),
    label: () => isolated(`<${text}>`),
    number: () => t("a number"),
    other: () => t("something other than {text}", { text: isolated(text) }),
    end: () => t("the end of the line"),
    "less-nesting": () => t("something simpler"),
  }[kind]();
}

export function problemWords(problem: ChatProblem, t: Translate, languageCode: string): string {
  switch (problem.kind) {
    case "syntax": {
      const { column, expected } = problem.mismatch;
      const list = new Intl.ListFormat(languageCode, { type: "disjunction" });
      const things = list.format(expected.map((expectation) => expectationWords(expectation, t)));
      return `${t("Column {column}: expected {things}.", { column, things })}\n${isolated(problem.usage)}`;
    }
    case "unknown-command":
      return t("There is no command {name}. Try /help.", { name: isolated(problem.name) });
    case "host-only":
      return t("Only the host can use {name}.", { name: isolated(problem.name) });
    case "too-long":
      return t("A message has at most {limit} characters.", { limit: problem.limit });
    case "too-fast":
      return t("You are sending too fast. Wait a moment.");
    case "yourself":
      return t("That is you. Name another player.");
    case "closed":
      return t("You are no longer in the lobby.");
    case "failed":
      return problem.message;
  }
}
