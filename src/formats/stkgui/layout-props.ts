import { unless, type OptionalProps } from "../menu.ts";
import type { StkElement } from "./elements.ts";

export type Layout = "row" | "column" | "free";

export const layoutOf = ({ attributes: { layout } }: StkElement): Layout =>
  layout === undefined ? "free" : layout === "horizontal-row" ? "row" : "column";

const isPercentage = (length: unknown): boolean => String(length).endsWith("%");

/** The layout props that give an element the place that the game gives it, without those that it ignores. */
export function layoutProps(element: StkElement, parent: StkElement): OptionalProps {
  const { x, y, align, proportion, max_width: maxWidth, max_height: maxHeight } = element.attributes;
  const layout = layoutOf(parent);
  const share = layout === "free" ? undefined : proportion;
  let { width, height } = element.attributes;

  if (share !== undefined && layout === "row") width = share === 0 ? 0 : undefined;
  if (share !== undefined && layout === "column") height = share === 0 ? 0 : undefined;

  if (element.tag === "spacer" && element.attributes.id === undefined) {
    // A spacer's size across its row matters only to a parent that fits its children.
    if (layout === "column" && (parent.attributes.width !== "fit" || isPercentage(width))) width = undefined;
    if (layout === "row" && (parent.attributes.height !== "fit" || isPercentage(height))) height = undefined;
    if ((width ?? height ?? share) === undefined) width = 0;
    return { width, height, maxWidth, maxHeight, proportion: unless(0, share) };
  }

  const across = layout === "row" ? ["center", "bottom"] : layout === "column" ? ["center", "right"] : [];
  return {
    x: layout === "free" || (layout === "column" && !align) ? unless(0, x) : undefined,
    y: layout === "free" || (layout === "row" && !align) ? unless(0, y) : undefined,
    width,
    height,
    maxWidth,
    maxHeight,
    proportion: unless(0, share),
    align:
      align && across.includes(align) && (layout === "row" ? height : width) !== "100%" ? align : undefined,
  };
}
