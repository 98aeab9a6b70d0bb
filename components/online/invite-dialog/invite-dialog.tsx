import type { JSX } from "@solidjs/web";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { QrCode } from "../../widgets/qr-code/qr-code.tsx";
import { Dialog } from "../../shell/dialog.tsx";
import { useStack } from "../../shell/use-stack.ts";
import "./invite-dialog.css";

export function InviteDialog(props: DialogProps & { code: string; link: string }): JSX.Element {
  const t = useTranslate();
  const stack = useStack();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(props.link);
      stack.message(t("The invite link is copied."));
      props.close();
    } catch {
      // Pages without TLS have no clipboard, and browsers may refuse it to a gamepad.
      stack.message(t("The browser would not copy it. Select the link instead."), { kind: "error" });
    }
  }

  return (
    <Dialog
      id="invite-dialog"
      class="pd-online-dialog"
      title={t("Invite friends")}
      text={t("Give them this code, or the link.")}
    >
      <QrCode
        id="qr-code"
        class="pd-invite-qr-code"
        value={props.link}
        label={t("QR code of the invite link")}
      />
      <output class="pd-online-code" aria-label={t("Lobby code")}>
        {props.code}
      </output>
      <output class="pd-online-link" aria-label={t("Invite link")} dir="ltr">
        {props.link}
      </output>
      <Button id="copy" primary onPress={copy}>
        {t("Copy the link")}
      </Button>
      <Button id="close" onPress={() => props.close()}>
        {t("Close")}
      </Button>
    </Dialog>
  );
}
