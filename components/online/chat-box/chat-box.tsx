import type { JSX } from "@solidjs/web";
import { createMemo, createSignal, For, Show } from "solid-js";
import type { Completion } from "../../../src/grammar/index.ts";
import { useLanguage, useTranslate } from "../../../src/i18n/translate.ts";
import type { ChatProblem } from "../../../src/online/chat.ts";
import { MAX_CHAT_LENGTH } from "../../../src/online/limits.ts";
import type { Room } from "../../../src/online/room.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import { Button } from "../../widgets/button/button.tsx";
import { TextBox } from "../../widgets/text-box/text-box.tsx";
import { widgetAttributes, type WidgetProps } from "../../widgets/base/widget.ts";
import { ChatLog, scrollLog } from "./chat-log.tsx";
import { problemWords } from "./chat-words.ts";
import "./chat-box.css";

/** What `<ChatBox>` takes. */
export interface ChatBoxProps extends WidgetProps {
  /** The room whose chat it shows. */
  room: Pick<Room, "chat"> & { me(): { id: number } };
  /** The field takes the focus when it appears. */
  autofocus?: boolean;
}

const MAX_COMPLETIONS = 8;

/** A room's chat: the log, and a field whose commands complete with Tab or from buttons. */
export function ChatBox(props: ChatBoxProps): JSX.Element {
  const t = useTranslate();
  const language = useLanguage();
  // Cells, since the next key may arrive before a flush and must see this one's text.
  const [draft, setDraft] = createCell("");
  // What was typed, without the completion that Tab has put in the field.
  const [typed, setTyped] = createCell("");
  const [problem, setProblem] = createSignal<ChatProblem>();
  const completions = (): Completion[] => props.room.chat.complete(typed());
  const shown = createMemo(() => completions().slice(0, MAX_COMPLETIONS));
  let log: HTMLElement;
  let field: HTMLElement;

  function edit(text: string): void {
    setDraft(text);
    setTyped(text);
    setProblem(undefined);
  }

  function send(text: string): void {
    const refused = props.room.chat.send(text);
    if (refused) return void setProblem(refused);
    edit("");
    log.scrollTop = 0;
  }

  function accept(completion: Completion): void {
    edit(`${completion.source} `);
    field.querySelector("input")!.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "PageUp" || event.key === "PageDown") {
      event.preventDefault();
      scrollLog(log, event.key === "PageUp" ? "pageUp" : "pageDown");
    }
    const all = event.key === "Tab" && !event.shiftKey ? completions() : [];
    if (all.length === 0) return;
    event.preventDefault();
    if (all.length === 1) return accept(all[0]!);
    setDraft(all[(all.findIndex(({ source }) => source === draft()) + 1) % all.length]!.source);
  }

  return (
    <div {...widgetAttributes("chat-box", props, { class: "pd-fill" })}>
      <ChatLog ref={(element) => (log = element)} lines={props.room.chat.lines()} myId={props.room.me().id} />
      <Show when={problem()}>
        {(refused) => (
          <p class="pd-chat-problem" role="alert">
            {problemWords(refused(), t, language().code)}
          </p>
        )}
      </Show>
      <Show when={shown().length > 0}>
        <div class="pd-chat-offers" role="group" aria-label={t("Completions")}>
          <For each={shown()} keyed={(completion) => completion.text}>
            {(completion) => (
              <Button
                id="completion"
                primary={completion().source === draft()}
                onPress={() => accept(completion())}
              >
                <bdi>{completion().text}</bdi>
              </Button>
            )}
          </For>
        </div>
      </Show>
      <div class="pd-chat-entry">
        <TextBox
          ref={(element) => (field = element)}
          id="chat"
          aria-label={t("Message")}
          placeholder={t("Say something, or type /help")}
          autofocus={props.autofocus}
          maxLength={MAX_CHAT_LENGTH}
          value={draft()}
          onChange={edit}
          onSubmit={send}
          onKeyDown={onKeyDown}
        />
        {/* For pointers only, and it leaves the focus in the field, so that a phone's keyboard stays up. */}
        <button
          type="button"
          class="pd-control"
          data-id="send"
          tabindex={-1}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => send(draft())}
        >
          {t("Send")}
        </button>
      </div>
    </div>
  );
}
