import type { JSX } from "@solidjs/web";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Controller, ControllerTextBox } from "../../../src/online/phone/index.ts";
import { TextBox } from "../../widgets/text-box/text-box.tsx";

/** A copy of the big screen's text box, so that the phone's own keyboard types into it. */
export function PhoneKeyboard(props: { controller: Controller; box: ControllerTextBox }): JSX.Element {
  const t = useTranslate();
  return (
    <TextBox
      id="phone-text"
      class="pd-phone-text"
      autofocus
      aria-label={props.box.label || t("Text")}
      placeholder={props.box.label || t("Text")}
      password={props.box.isPassword}
      maxLength={props.box.maxLength}
      value={props.box.value}
      onChange={(text) => props.controller.type(text)}
      onSubmit={() => props.controller.submit()}
    />
  );
}
