import type { JSX } from "@solidjs/web";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import "./label.css";

/** What `<Label>`, `<Header>` and `<TipsZone>` share. */
export interface TextProps extends WidgetProps {
  /** "left" by default. "left" and "right" swap in right-to-left languages. */
  textAlign?: "left" | "center" | "right";
  /** Where the text lies in a box that is higher than it: in the "center" by default. */
  textValign?: "top" | "center" | "bottom";
  /** Breaks lines at spaces and soft hyphens. Without it, text that is too long shrinks, to half its size at most. */
  wordWrap?: boolean;
  /** The text. */
  children?: JSX.Element;
}

interface TextViewProps {
  kind: string;
  of: TextProps;
  class?: string;
  defaultAlign?: TextProps["textAlign"];
  attributes?: JSX.HTMLAttributes<HTMLDivElement>;
  children: JSX.Element;
}

/** Whether the widget's size is independent of its text. A height of 100% is not, in a row that fits its contents. */
const isBoxed = ({ width = "fit", height = "fit" }: TextProps): boolean =>
  width !== "fit" && height !== "fit" && height !== "100%";

/** Draws a label, a header or a tips zone. */
export function Text(props: TextViewProps): JSX.Element {
  return (
    <div
      {...widgetAttributes(props.kind, props.of, {
        class: ["pd-text", props.class, { "pd-boxed": !!props.of.wordWrap && isBoxed(props.of) }],
      })}
      {...props.attributes}
      data-text-align={props.of.textAlign ?? props.defaultAlign}
      data-text-valign={props.of.textValign}
    >
      <span class={props.of.wordWrap ? "pd-wrap" : "pd-fit"}>{props.children}</span>
    </div>
  );
}
