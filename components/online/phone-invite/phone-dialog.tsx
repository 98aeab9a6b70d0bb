import type { JSX } from "@solidjs/web";
import { createEffect, createMemo } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Phones } from "../../../src/online/phone/index.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { Dialog } from "../../shell/dialog.tsx";
import { Button } from "../../widgets/button/button.tsx";
import { PhoneInvite } from "./phone-invite.tsx";

/** The props of `<PhoneDialog>`. */
export interface PhoneDialogProps extends DialogProps {
  /** What `createPhones` returned. */
  phones: Phones;
}

/**
 * `<PhoneInvite>` in a dialog. It closes when a phone arrives, so that the phone's first press reaches the screen.
 * @example stack.dialog(PhoneDialog, { phones });
 */
export function PhoneDialog(props: PhoneDialogProps): JSX.Element {
  const t = useTranslate();
  createEffect(
    createMemo(() => props.phones.list().length),
    (count, before) => void (before !== undefined && count > before && props.close()),
  );
  return (
    <Dialog id="phone-dialog" class="pd-online-dialog" title={t("Add a phone")}>
      <PhoneInvite phones={props.phones} />
      <Button id="close" onPress={() => props.close()}>
        {t("Close")}
      </Button>
    </Dialog>
  );
}
