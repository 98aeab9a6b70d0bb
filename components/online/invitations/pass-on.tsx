import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { useStack } from "../../shell/use-stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { QrCode } from "../../widgets/qr-code/qr-code.tsx";
import "./invitations.css";

/** Copy, and Share where the browser has it. Each works on `text`. */
function PassOnButtons(props: { text: string }): JSX.Element {
  const t = useTranslate();
  const stack = useStack();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(props.text);
      stack.message(t("Copied."));
    } catch {
      // Pages without TLS have no clipboard, and browsers may refuse it to a gamepad or a frame.
      stack.message(t("The browser would not copy it. Select the text instead."), { kind: "error" });
    }
  }

  async function share(): Promise<void> {
    try {
      await navigator.share({ text: props.text });
    } catch (error) {
      // That is the player closing the browser's own dialog.
      if ((error as Error).name !== "AbortError") await copy();
    }
  }

  return (
    <div class="pd-invitation-buttons">
      <Button id="copy" primary autofocus onPress={copy}>
        {t("Copy")}
      </Button>
      <Show when={"share" in navigator}>
        <Button id="share" onPress={share}>
          {t("Share")}
        </Button>
      </Show>
    </div>
  );
}

/** A text for another player in every form: a QR code, the text itself, and buttons. `children` go under them. */
export function PassOn(props: {
  text: string;
  label: string;
  heading: string;
  children: JSX.Element;
}): JSX.Element {
  return (
    <div class="pd-invitation">
      <QrCode id="qr-code" value={props.text} label={props.label} />
      <div class="pd-online-panel">
        <h2>{props.heading}</h2>
        <output class="pd-online-link" aria-label={props.label} dir="ltr">
          {props.text}
        </output>
        <PassOnButtons text={props.text} />
        {props.children}
      </div>
    </div>
  );
}
