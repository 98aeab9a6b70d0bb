import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useEngine, useLayer } from "../../src/engine/context.ts";
import { keepWhileMounted } from "../../src/reactive/keep-while-mounted.ts";
import type { BackGuard } from "../../src/stack/layer.ts";
import { widgetAttributes, type WidgetProps } from "../widgets/base/widget.ts";
import "./dialog.css";

/** The props of `<Dialog>`. */
export interface DialogFrameProps extends WidgetProps {
  /** A heading. */
  title?: string;
  /** A paragraph under the title. */
  text?: string;
  /** The player asked to dismiss the dialog. Return false, or a promise of false, to refuse. */
  onBack?: BackGuard;
  /** The answers, and whatever else it holds, in a column. */
  children?: JSX.Element;
}

/** The frame of a component that is opened with `stack.dialog`. */
export function Dialog(props: DialogFrameProps): JSX.Element {
  useEngine("<Dialog>");
  keepWhileMounted(useLayer().backGuards, (player) => props.onBack?.(player));
  return (
    <div
      {...widgetAttributes("dialog", props, { class: "pd-column", name: props.title ?? props.text })}
      role="dialog"
      aria-modal="true"
      aria-description={props.title && props.text}
    >
      <Show when={props.title}>
        <h2 class="pd-wrap">{props.title}</h2>
      </Show>
      <Show when={props.text}>
        <p class="pd-wrap">{props.text}</p>
      </Show>
      {props.children}
    </div>
  );
}
