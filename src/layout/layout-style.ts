import type { JSX } from "@solidjs/web";
import type { LayoutProps, Length } from "./layout-props.ts";
import "./layout.css";

export type { LayoutProps, Length };

const FONT_HEIGHT = "var(--pd-font-height)";
const ALONG_X: Record<string, string> = { left: "start", center: "center", right: "end" };
const ALONG_Y: Record<string, string> = { top: "start", center: "center", bottom: "end" };

export function cssLength(length: Length): string {
  if (typeof length === "number") return `${length}px`;
  if (length === "font") return FONT_HEIGHT;
  return length.endsWith("f") ? `calc(${length.slice(0, -1)} * ${FONT_HEIGHT})` : length;
}

export const gapStyle = (gap?: Length): JSX.CSSProperties =>
  gap === undefined ? {} : { gap: cssLength(gap) };

const cssPosition = (position: Length): string =>
  String(position).startsWith("-") ? `calc(100% + ${cssLength(position)})` : cssLength(position);

/** Width over height, where both are in pixels or both in font heights. */
function fixedShape({ width, height }: LayoutProps): number | undefined {
  const inFonts = String(width).endsWith("f") && String(height).endsWith("f");
  if (!inFonts && (typeof width !== "number" || typeof height !== "number")) return undefined;
  const shape = parseFloat(String(width)) / parseFloat(String(height));
  return shape > 0 && shape < Infinity ? shape : undefined;
}

/**
 * The inline style for a widget's layout props. What depends on the kind of parent goes into variables,
 * which layout.css reads.
 */
export function layoutStyle(props: LayoutProps): JSX.CSSProperties {
  const { x, y, width, height, maxWidth, maxHeight, align = "", proportion, padding } = props;
  const style: Record<string, string | number> = {};

  if (width !== undefined) {
    style.width = width === "fit" ? "fit-content" : cssLength(width);
    style["--pd-align-x"] = "auto";
    if (width !== "fit") style["min-width"] = style["flex-shrink"] = 0;
  }
  if (height !== undefined) {
    style.height = height === "fit" ? "auto" : cssLength(height);
    style["--pd-align-y"] = "auto";
    if (height !== "fit") style["min-height"] = 0;
  }

  if (ALONG_X[align]) style["--pd-align-x"] = ALONG_X[align];
  else if (x !== undefined) Object.assign(style, { "--pd-align-x": "start", "--pd-x": cssPosition(x) });
  if (ALONG_Y[align]) style["--pd-align-y"] = ALONG_Y[align];
  else if (y !== undefined) Object.assign(style, { "--pd-align-y": "start", "--pd-y": cssPosition(y) });

  // A percentage of a row that fits its contents means nothing to CSS, but stretching does.
  if (height === "100%" && maxHeight === undefined) {
    Object.assign(style, { height: "var(--pd-full-height)", "--pd-align-y": "stretch" });
  }

  if (maxWidth !== undefined) style["max-width"] = cssLength(maxWidth);
  if (maxHeight !== undefined) style["max-height"] = cssLength(maxHeight);
  if (padding !== undefined) style.padding = cssLength(padding);

  if (proportion) {
    // - With a flex-basis of zero, a padded widget would get its padding on top of its share.
    // - The 0% makes the basis fall back to the contents' size when the parent has no size of its own.
    // - flex-grow is scaled up because factors that add up to less than 1 leave a gap.
    // - flex-shrink is huge so that this widget shrinks before any of its neighbours does.
    delete style["flex-shrink"];
    style.flex = `${proportion * 1000} 1e9 calc(0% + ${proportion} * ${FONT_HEIGHT})`;
    style["min-width"] = style["min-height"] = 0;
  } else if (maxHeight === undefined && fixedShape(props)) {
    // The width follows when a low parent cuts the height down.
    Object.assign(style, { width: "auto", "aspect-ratio": fixedShape(props) });
  }
  return style;
}
