import type { JSX } from "@solidjs/web";
import { createSignal, untrack } from "solid-js";
import { useTranslate } from "../../src/i18n/translate.ts";
import type { DialogProps } from "../../src/stack/stack.ts";
import { Button } from "../widgets/button/button.tsx";
import { Dialog } from "./dialog.tsx";
import { TextBox } from "../widgets/text-box/text-box.tsx";
import type { TextRules } from "../widgets/text-box/text-rules.ts";

/** The words of a ready-made dialog. */
export interface QuestionOptions {
  /** A heading over the question. */
  title?: string;
  /** "OK" by default. */
  confirmText?: string;
  /** "Cancel" by default. */
  cancelText?: string;
}

/** The words of `stack.prompt()`, and the rules of its text box. */
export interface PromptOptions extends QuestionOptions, TextRules {
  /** The text that the box starts with. */
  defaultValue?: string;
  /** Shown while the box is empty. */
  placeholder?: string;
}

type Question<Result> = QuestionOptions & DialogProps<Result> & { text: string };

function Answers(props: { question: Question<never>; onConfirm: () => void }): JSX.Element {
  const t = useTranslate();
  return (
    <div class="pd-row pd-dialog-answers">
      <Button id="confirm" primary onPress={() => props.onConfirm()}>
        {props.question.confirmText ?? t("OK")}
      </Button>
      <Button id="cancel" onPress={() => props.question.close()}>
        {props.question.cancelText ?? t("Cancel")}
      </Button>
    </div>
  );
}

export function Confirm(props: Question<boolean>): JSX.Element {
  return (
    <Dialog id="confirm-dialog" title={props.title} text={props.text}>
      <Answers question={props} onConfirm={() => props.close(true)} />
    </Dialog>
  );
}

export function Alert(props: Question<void>): JSX.Element {
  const t = useTranslate();
  return (
    <Dialog id="alert-dialog" title={props.title} text={props.text}>
      <Button id="confirm" primary onPress={() => props.close()}>
        {props.confirmText ?? t("OK")}
      </Button>
    </Dialog>
  );
}

export function Prompt(props: Question<string> & PromptOptions): JSX.Element {
  const [text, setText] = createSignal(untrack(() => props.defaultValue ?? ""));
  return (
    <Dialog id="prompt-dialog" title={props.title} text={props.text}>
      <TextBox
        id="answer"
        width="100%"
        aria-label={props.text}
        placeholder={props.placeholder}
        password={props.password}
        maxLength={props.maxLength}
        filter={props.filter}
        value={text()}
        onChange={(typed) => setText(typed)}
        onSubmit={(answer) => props.close(answer)}
      />
      <Answers question={props} onConfirm={() => props.close(text())} />
    </Dialog>
  );
}
