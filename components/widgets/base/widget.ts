import type { JSX } from "@solidjs/web";
import type { Focusable, FocusProps } from "../../../src/engine/focusable.ts";
import { markerStyle } from "../../../src/focus/marker.ts";
import { layoutStyle, type LayoutProps } from "../../../src/layout/layout-style.ts";
import "./widget.css";

/** What every widget takes. */
export interface WidgetProps extends LayoutProps, Pick<FocusProps, "ref" | "hidden" | "tooltip"> {
  /** Shows as `data-id`, so two screens can use the same one. */
  id?: string;
  /** Classes for the root element, in any form that Solid takes. */
  class?: JSX.HTMLAttributes<HTMLElement>["class"];
  /** Inline style for the root element. It wins over the layout props. */
  style?: JSX.CSSProperties | string;
  /** The name that screen readers give a widget with no text of its own. */
  "aria-label"?: string;
}

/** What every widget that can have the focus takes. */
export interface ControlProps extends WidgetProps, FocusProps {}

/** What a widget adds to the attributes that all widgets share. */
export interface AttributeOptions {
  /** What `createFocusable` returned, for a widget that players can be on. */
  focusable?: Focusable;
  /** Classes beside `pd-widget` and `pd-<kind>`. */
  class?: WidgetProps["class"];
  /** The widget's own inline style. The `style` prop wins over it. */
  style?: JSX.CSSProperties;
  /** What screen readers call the widget if it is given no `aria-label`. */
  name?: string;
}

function mergeStyles(own: JSX.CSSProperties, given: WidgetProps["style"]): WidgetProps["style"] {
  if (typeof given !== "string") return { ...own, ...given };
  const declared = Object.entries(own).filter(([, value]) => value !== undefined);
  return declared.map(([name, value]) => `${name}:${value};`).join("") + given;
}

/** Players as the value of `data-focus` or `data-selected`, such as "0 2". */
export const playersAttribute = (players: readonly number[]): string | undefined =>
  players.join(" ") || undefined;

export const ariaBoolean = (value: unknown): "true" | "false" => (value ? "true" : "false");

/**
 * The attributes of a widget's root element: layout, class, style, `data-*` and the focus ring. Spread them
 * first, so that the widget's own attributes win. `kind` becomes `data-widget` and the class `pd-<kind>`.
 * @example <div {...widgetAttributes("dial", props, { focusable })} role="slider" />
 */
export function widgetAttributes(kind: string, props: ControlProps, options: AttributeOptions = {}): object {
  const { focusable } = options;
  const players = focusable?.players() ?? [];
  const common = {
    ref: focusable?.ref ?? props.ref,
    class: [`pd-widget pd-${kind}`, options.class, props.class],
    style: mergeStyles({ ...layoutStyle(props), ...markerStyle(players), ...options.style }, props.style),
    hidden: props.hidden,
    "data-widget": kind,
    "data-id": props.id,
    "data-disabled": props.disabled,
    "aria-label": props["aria-label"] ?? options.name,
  };
  if (!focusable) return { ...common, title: props.tooltip };
  return {
    ...common,
    tabindex: focusable.tabIndex(),
    "data-focusable": true,
    "data-focus": playersAttribute(players),
    "aria-disabled": props.disabled ? "true" : undefined,
    "aria-description": props.tooltip,
  };
}
