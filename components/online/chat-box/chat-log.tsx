import type { JSX } from "@solidjs/web";
import { For, untrack } from "solid-js";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Action } from "../../../src/input/action.ts";
import type { ChatAuthor, ChatLine } from "../../../src/online/chat.ts";
import { widgetAttributes } from "../../widgets/base/widget.ts";
import { helpWords, newsWords } from "./chat-words.ts";
import { isolated } from "../base/isolated.ts";
import { colorOf } from "../base/player-color.ts";

/** In heights of the log. */
const scrollSteps: Partial<Record<Action, number>> = { up: -0.4, down: 0.4, pageUp: -0.9, pageDown: 0.9 };

/** Returns whether the log moved. */
export function scrollLog(log: HTMLElement, action: Action): boolean {
  const before = log.scrollTop;
  log.scrollTop += (scrollSteps[action] ?? 0) * log.clientHeight;
  return log.scrollTop !== before;
}

function Line(props: { line: ChatLine; myId: number }): JSX.Element {
  const t = useTranslate();
  const line = untrack(() => props.line);
  const speech = (player: ChatAuthor, heading: () => string, text: string): JSX.Element => (
    <p data-kind={line.kind}>
      <span class="pd-chat-author" style={colorOf(player.id)}>
        <bdi>{heading()}</bdi>
      </span>{" "}
      <bdi>{text}</bdi>
    </p>
  );

  switch (line.kind) {
    case "said":
      return speech(line.player, () => line.player.name, line.text);
    case "whispered": {
      const heading = (): string =>
        line.player.id === props.myId
          ? t("To {name}", { name: isolated(line.to.name) })
          : t("From {name}", { name: isolated(line.player.name) });
      return speech(line.player, heading, line.text);
    }
    case "notice":
      return <p data-kind="notice">{line.text}</p>;
    case "help":
      return (
        <For each={line.commands}>
          {(command) => (
            <p data-kind="help">
              <code dir="ltr">{command.usage}</code> {helpWords(command, t)}
            </p>
          )}
        </For>
      );
    default:
      return <p data-kind="news">{newsWords(line, t)}</p>;
  }
}

export function ChatLog(props: {
  lines: readonly ChatLine[];
  myId: number;
  ref: (element: HTMLElement) => void;
}): JSX.Element {
  const t = useTranslate();
  let log: HTMLElement;
  const own = {
    id: "chat-log",
    ref(element: HTMLElement): void {
      props.ref((log = element));
    },
  };
  const focusable = createFocusable(own, {
    isLastResort: true,
    ignoresHover: true,
    onAction: (action) => scrollLog(log, action),
  });
  return (
    <div {...widgetAttributes("chat-log", own, { focusable, name: t("Chat") })} role="log">
      <div>
        <For each={props.lines}>{(line) => <Line line={line} myId={props.myId} />}</For>
      </div>
    </div>
  );
}
