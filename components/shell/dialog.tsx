import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useEngine, useLayer } from "../../src/engine/context.ts";
import { keepWhileMounted } from "../../src/reactive/keep-while-mounted.ts";
import type { BackGuard } from "../../src/stack/layer.ts";
import { widgetRef } from "../widgets/base/widget-ref.ts";
import type { WidgetProps } from "../widgets/base/widget.ts";
import "./dialog.css";

export interface DialogFrameProps extends WidgetProps {
  title?: string;
  /** A paragraph under the title. */
  text?: string;
  /** The player asked to dismiss the dialog. Return false, or a promise of false, to refuse. */
  onBack?: BackGuard;
  children?: JSX.Element;
}

/** The frame of a component that is opened with `stack.dialog`. */
export function Dialog(props: DialogFrameProps): JSX.Element {
  useEngine("<Dialog>");
  keepWhileMounted(useLayer().backGuards, (player) => props.onBack?.(player));
  return (
    <div
      ref={widgetRef("dialog", props, () => ({ class: "pd-column", name: props.title ?? props.text }))}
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
