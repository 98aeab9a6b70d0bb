import type { JSX } from "@solidjs/web";
import { useAction } from "../../src/engine/hooks.ts";
import { useEngine } from "../../src/engine/context.ts";
import { useTranslate } from "../../src/i18n/translate.ts";
import type { DialogProps } from "../../src/stack/stack.ts";
import { Dialog } from "./dialog.tsx";

/** Keeps the game paused until a click anywhere, which the browser wants before it locks the pointer again. */
export function ClickToResume(props: DialogProps & { onClick: () => void }): JSX.Element {
  const engine = useEngine("<Paddock over>");
  const t = useTranslate();
  // Browsers accept a key in place of a click, but not a gamepad, whose player goes on without the lock.
  useAction("select", () => (engine.actingDevice?.kind === "gamepad" ? props.close() : props.onClick()));
  return (
    <div class="pd-click-to-resume" onClick={() => props.onClick()}>
      <Dialog id="click-to-resume" title={t("Click to resume")} />
    </div>
  );
}
