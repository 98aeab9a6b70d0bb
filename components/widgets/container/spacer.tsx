import type { JSX } from "@solidjs/web";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import "./container.css";

/** Empty space. With no size and no `proportion`, it takes what is left of its row or column. */
export function Spacer(props: WidgetProps): JSX.Element {
  const isSized = (): boolean => (props.width ?? props.height ?? props.proportion) !== undefined;
  return <div {...widgetAttributes("spacer", props, { class: isSized() ? undefined : "pd-rest" })} />;
}
