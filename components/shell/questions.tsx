import type { JSX } from "@solidjs/web";
import { useTranslate } from "../../src/i18n/translate.ts";
import { createCell } from "../../src/reactive/cell.ts";
import type { DialogProps } from "../../src/stack/stack.ts";
import { Button } from "../widgets/button/button.tsx";
import { Dialog } from "./dialog.tsx";
import { TextBox } from "../widgets/text-box/text-box.tsx";
import type { TextRules } from "../widgets/text-box/text-rules.ts";

export interface QuestionOptions {
  title?: string;
  confirmText?: string;
  cancelText?: string;
}

export interface PromptOptions extends QuestionOptions, TextRules {
  defaultValue?: string;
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
  const [typed, setTyped] = createCell<string | undefined>(undefined);
  const text = (): string => typed() ?? props.defaultValue ?? "";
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
        onChange={setTyped}
        onSubmit={(answer) => props.close(answer)}
      />
      <Answers question={props} onConfirm={() => props.close(text())} />
    </Dialog>
  );
}
