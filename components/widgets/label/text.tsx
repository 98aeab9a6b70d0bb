import type { JSX } from "@solidjs/web";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import "./label.css";

export interface TextProps extends WidgetProps {
  /** "left" and "right" swap in right-to-left languages. */
  textAlign?: "left" | "center" | "right";
  textValign?: "top" | "center" | "bottom";
  /** Breaks lines at spaces and soft hyphens. Without it, text that is too long shrinks. */
  wordWrap?: boolean;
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

/** Whether the widget's size owes nothing to its text. A full height may be that of a row which fits it. */
const isBoxed = ({ width = "fit", height = "fit" }: TextProps): boolean =>
  width !== "fit" && height !== "fit" && height !== "100%";

/** What labels, headers and the tips zone share. */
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
