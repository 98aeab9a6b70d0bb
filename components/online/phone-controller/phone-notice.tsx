import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useTranslate, type Translate } from "../../../src/i18n/translate.ts";
import { failureOf } from "../../../src/online/failure.ts";
import type { Controller } from "../../../src/online/phone/index.ts";
import { Screen } from "../../shell/screen.tsx";
import { Button } from "../../widgets/button/button.tsx";
import { failureWords } from "../base/failure-words.ts";

function endWords(error: unknown, t: Translate): string {
  switch (failureOf(error).reason) {
    case "unknown-lobby":
    case "no-host":
      return t("The game is no longer there. Scan its code again.");
    case "full":
      return t("The game has no room for another phone.");
    case "kicked":
      return t("The game has removed this phone.");
    default:
      return failureWords(error, t);
  }
}

/** What a phone shows before it is connected, and after. */
export function PhoneNotice(props: { controller: Controller }): JSX.Element {
  const t = useTranslate();
  return (
    <Screen id="phone-notice" class="pd-phone-notice">
      <h1>{t("Controller")}</h1>
      <Show
        when={props.controller.status() === "ended"}
        fallback={
          <>
            <span class="pd-online-busy" />
            <p role="status">{t("Connecting…")}</p>
          </>
        }
      >
        <p class="pd-wrap" role="alert">
          {endWords(props.controller.error(), t)}
        </p>
        <Button id="retry" primary onPress={() => props.controller.retry()}>
          {t("Try again")}
        </Button>
      </Show>
    </Screen>
  );
}
