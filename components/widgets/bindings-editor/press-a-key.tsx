import type { JSX } from "@solidjs/web";
import { createSignal } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { whileActive } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { BindingSet } from "../../../src/input/device.ts";
import type { Interceptor } from "../../../src/input/input.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { Button } from "../button/button.tsx";
import { Dialog } from "../../shell/dialog.tsx";

// Every button of the device can be the answer, so none is left to cancel with: waiting does that.
const SECONDS = 6;

/** The props of the `PressAKey` dialog. */
export interface PressAKeyProps extends DialogProps<string> {
  /** The device that it listens to. */
  set: BindingSet;
  /** What the control is for, in words. */
  title: string;
}

/** A dialog that resolves with the next key, or gamepad button or stick direction, that is pressed. */
export function PressAKey(props: PressAKeyProps): JSX.Element {
  const { input } = useEngine("<PressAKey>");
  const t = useTranslate();
  const [seconds, setSeconds] = createSignal(SECONDS);

  const capture: Interceptor = (device, control) => {
    const isWanted = (device.kind === "gamepad") === (props.set === "gamepad");
    if (isWanted) props.close(control);
    return isWanted;
  };

  whileActive(() => {
    const countdown = setInterval(() => (seconds() > 1 ? setSeconds(seconds() - 1) : props.close()), 1000);
    input.interceptors.add(capture);
    return () => {
      clearInterval(countdown);
      input.interceptors.delete(capture);
    };
  });

  return (
    <Dialog
      id="press-a-key"
      title={props.title}
      text={props.set === "gamepad" ? t("Press a button or push a stick") : t("Press a key")}
    >
      <Button id="cancel" onPress={() => props.close()}>
        {t("Cancel ({seconds})", { seconds: seconds() })}
      </Button>
    </Dialog>
  );
}
