import type { JSX } from "@solidjs/web";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import { useStack } from "../../shell/use-stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { TextBox } from "../../widgets/text-box/text-box.tsx";
import "./invitations.css";

interface PasteFieldProps {
  id: string;
  label: string;
  submitLabel: string;
  defaultValue?: string;
  onSubmit(text: string): void;
}

/** Takes a text that is too long to type. Its Paste button is for players who have only a pad or a finger. */
export function PasteField(props: PasteFieldProps): JSX.Element {
  const t = useTranslate();
  const stack = useStack();
  const [typed, setTyped] = createCell<string | undefined>(undefined);
  const text = (): string => typed() ?? props.defaultValue ?? "";
  const submit = (): void => void (text() && props.onSubmit(text()));

  async function paste(): Promise<void> {
    try {
      setTyped(await navigator.clipboard.readText());
    } catch {
      stack.message(t("The browser would not paste it. Paste into the field instead."), { kind: "error" });
    }
  }

  return (
    <>
      <TextBox id={props.id} aria-label={props.label} value={text()} onChange={setTyped} onSubmit={submit} />
      <div class="pd-invitation-buttons">
        <Button id="paste" onPress={paste}>
          {t("Paste")}
        </Button>
        <Button id="submit" primary autofocus={!!props.defaultValue} disabled={!text()} onPress={submit}>
          {props.submitLabel}
        </Button>
      </div>
    </>
  );
}
