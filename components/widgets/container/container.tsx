import type { JSX } from "@solidjs/web";
import { gapStyle, type Length } from "../../../src/layout/layout-style.ts";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import "./container.css";

/** What every container takes. With an `aria-label` it is a named group for screen readers. */
export interface ContainerProps extends WidgetProps {
  /** The space between children: half a font height by default, and none inside a free layout. */
  gap?: Length;
  /** Contents that are too high scroll, by every device, instead of being squeezed. Give the container a height. */
  scrollable?: boolean;
  /** The widgets that it places. */
  children?: JSX.Element;
}

/** The props of boxes and bars. */
export interface PanelProps extends ContainerProps {
  /** How the children are placed. A box is a "column" by default, and a bar a "row". */
  layout?: ContainerLayout;
}

/** Children side by side, one under another, or placed by their `x` and `y`. */
export type ContainerLayout = "row" | "column" | "free";

function drawContainer(kind: string, props: ContainerProps, classes: () => string): JSX.Element {
  return (
    <div
      {...widgetAttributes(kind, props, {
        class: ["pd-fill", classes(), { "pd-scrollable": !!props.scrollable }],
        style: gapStyle(props.gap),
      })}
      // Tab has to reach a box that may hold only text.
      tabindex={props.scrollable ? 0 : undefined}
      role={props["aria-label"] ? "group" : undefined}
    >
      {props.children}
    </div>
  );
}

const drawPanel = (kind: string, props: PanelProps, usual: ContainerLayout): JSX.Element =>
  drawContainer(kind, props, () => `pd-${props.layout ?? usual}`);

/** Children side by side. */
export const Row = (props: ContainerProps): JSX.Element => drawContainer("row", props, () => "pd-bare");

/** Children one under another. */
export const Column = (props: ContainerProps): JSX.Element => drawContainer("column", props, () => "pd-bare");

/** Children placed by their `x`, `y` and `align`, later ones over earlier ones. */
export const FreeLayout = (props: Omit<ContainerProps, "gap">): JSX.Element =>
  drawContainer("free-layout", props, () => "pd-free pd-bare");

/** A panel, with half a font height of padding by default. */
export const Box = (props: PanelProps): JSX.Element => drawPanel("box", props, "column");

/** A `Box` with rounder corners, for a group within a panel. */
export const RoundedBox = (props: PanelProps): JSX.Element => drawPanel("rounded-box", props, "column");

/** A strip for the top of a screen. */
export const TopBar = (props: PanelProps): JSX.Element => drawPanel("top-bar", props, "row");

/** A strip for the bottom of a screen. */
export const BottomBar = (props: PanelProps): JSX.Element => drawPanel("bottom-bar", props, "row");
