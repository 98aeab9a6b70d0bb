import type { JSX } from "@solidjs/web";
import { createSignal, For } from "solid-js";
import { useLayer } from "../../../src/engine/context.ts";
import { useAction } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { ButtonHint } from "../button-hint/button-hint.tsx";
import { Button } from "../button/button.tsx";
import { Dialog } from "../../shell/dialog.tsx";
import { applyRules, type TextRules } from "./text-rules.ts";
import "./on-screen-keyboard.css";

const pages = [
  { name: "abc", rows: ["1234567890", "qwertyuiop", "asdfghjkl/", "zxcvbnm,.-"] },
  { name: "#?!", rows: ["!?@#$%&*()", "+=_:;'\"`^~", "<>[]{}\\|€£", "¿¡§°«»¥×÷…"] },
  { name: "äéñ", rows: ["áàâäãåąæçć", "éèêëęíìîïł", "ñńóòôöõøœß", "śšúùûüýźżž"] },
];

interface OnScreenKeyboardProps extends DialogProps<boolean> {
  title?: string;
  rules: TextRules;
  text: () => string;
  onChange: (text: string) => void;
}

const withoutLastCharacter = (text: string): string =>
  text.slice(0, [...new Intl.Segmenter().segment(text)].at(-1)?.index);

/** Edits a text box as the player types, and closes with true if they choose Done. */
export function OnScreenKeyboard(props: OnScreenKeyboardProps): JSX.Element {
  const t = useTranslate();
  const { owner } = useLayer().scope;
  const [page, setPage] = createSignal(0);
  const [isShifted, setShifted] = createSignal(false);
  const nextPage = (): number => (page() + 1) % pages.length;

  // The capital of ß is two letters.
  const shifted = (key: string): string => (isShifted() && key !== "ß" ? key.toUpperCase() : key);

  const type = (key: string): void => props.onChange(applyRules(props.text() + key, props.rules));
  const erase = (): void => props.onChange(withoutLastCharacter(props.text()));
  useAction("option", (player) => player === owner && erase());
  useAction("menu", (player) => player === owner && props.close(true));

  return (
    <Dialog
      id="on-screen-keyboard"
      class="pd-keyboard"
      aria-label={t("On-screen keyboard")}
      title={props.title}
    >
      <output class="pd-keyboard-text" dir="auto">
        <span>{props.rules.password ? "•".repeat(props.text().length) : props.text()}</span>
      </output>
      <For each={pages[page()]!.rows} keyed={false}>
        {(keys) => (
          <div class="pd-row" dir="ltr">
            <For each={[...keys()].map(shifted)} keyed={false}>
              {(key) => (
                <Button id={`key-${key()}`} onPress={() => type(key())}>
                  {key()}
                </Button>
              )}
            </For>
          </div>
        )}
      </For>
      <div class="pd-row" dir="ltr">
        <Button id="shift" onPress={() => setShifted(!isShifted())}>
          {t("Shift")}
        </Button>
        <Button id="page" onPress={() => setPage(nextPage())}>
          {pages[nextPage()]!.name}
        </Button>
        <Button id="space" onPress={() => type(" ")}>
          {t("Space")}
        </Button>
        <Button id="erase" onPress={erase}>
          {t("Delete")}
        </Button>
        <Button id="done" primary onPress={() => props.close(true)}>
          {t("Done")}
        </Button>
      </div>
      <div class="pd-keyboard-hints">
        <ButtonHint action="option" player={owner}>
          {t("Delete")}
        </ButtonHint>
        <ButtonHint action="menu" player={owner}>
          {t("Done")}
        </ButtonHint>
        <ButtonHint action="back" player={owner}>
          {t("Close")}
        </ButtonHint>
      </div>
    </Dialog>
  );
}
