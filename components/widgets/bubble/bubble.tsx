import type { JSX } from "@solidjs/web";
import { createFocusable } from "../../../src/engine/focusable.ts";
import type { TextProps } from "../label/text.tsx";
import { widgetAttributes, type ControlProps } from "../base/widget.ts";
import "../label/label.css";
import "./bubble.css";

export interface BubbleProps extends ControlProps, Pick<TextProps, "textAlign" | "children"> {}

/** Text that is cut to its box, and unfolds over its neighbours while a player is on it. */
export function Bubble(props: BubbleProps): JSX.Element {
  const focusable = createFocusable(props);
  return (
    <div {...widgetAttributes("bubble", props, { focusable })} role="note" data-text-align={props.textAlign}>
      <div class="pd-bubble-text pd-wrap">{props.children}</div>
    </div>
  );
}
