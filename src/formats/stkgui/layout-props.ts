import type { Length } from "../../layout/layout-props.ts";
import { unless, type OptionalProps } from "../menu.ts";
import { isContainer, type StkElement } from "./elements.ts";

export type Layout = "row" | "column" | "free";
type Size = Length | "fit" | undefined;

const ALIGNMENTS: Record<Layout, unknown[]> = {
  row: ["center", "bottom"],
  column: ["center", "right"],
  free: [],
};

export const layoutOf = ({ attributes: { layout } }: StkElement): Layout =>
  layout === undefined ? "free" : layout === "horizontal-row" ? "row" : "column";

const percentOf = (size: Size): number | undefined =>
  typeof size === "string" && size.endsWith("%") ? parseFloat(size) : undefined;

/** The layout props that give an element the place that the game gives it, without those that it ignores. */
export function layoutProps(element: StkElement, parent: StkElement): OptionalProps {
  const { x, y, align, max_width: maxWidth, max_height: maxHeight } = element.attributes;
  const layout = layoutOf(parent);
  const share = layout === "free" ? undefined : element.attributes.proportion;
  const proportion = unless(0, share);
  let [width, height] = ownSize(element);
  if (share !== undefined && layout === "row") width = share === 0 ? 0 : undefined;
  if (share !== undefined && layout === "column") height = share === 0 ? 0 : undefined;

  if (element.tag === "spacer" && element.attributes.id === undefined) {
    // A spacer's size across its row matters only to a parent that fits its children.
    if (layout === "column" && (parent.attributes.width !== "fit" || percentOf(width))) width = undefined;
    if (layout === "row" && (parent.attributes.height !== "fit" || percentOf(height))) height = undefined;
    // Ours would take all that is left.
    if ((width ?? height ?? share) === undefined) width = 0;
    return { width, height, maxWidth, maxHeight, proportion };
  }

  const spansParent = layout === "row" ? height === "100%" && !maxHeight : width === "100%" && !maxWidth;
  return {
    x: layout === "free" || (layout === "column" && !align) ? position(x, layout) : undefined,
    y: layout === "free" || (layout === "row" && !align) ? position(y, layout) : undefined,
    width,
    height,
    maxWidth,
    maxHeight,
    proportion,
    align: ALIGNMENTS[layout].includes(align) && !spansParent ? align : undefined,
  };
}

/** The game counts from the far edge only in a free layout, and never for a percentage. */
function position(length: Length | undefined, layout: Layout): Length | undefined {
  const isNegative = String(length).startsWith("-");
  return isNegative && (layout !== "free" || percentOf(length)) ? undefined : unless(0, length);
}

function ownSize({ tag, attributes }: StkElement): [Size, Size] {
  // To a widget with no children, "fit" is its natural size.
  const canFit = isContainer(tag) || tag === "bubble";
  const [width, height] = [attributes.width, attributes.height].map((size) =>
    canFit ? size : unless("fit", size),
  );

  // More than 100% one way scales both ways down, except that text too wide keeps its height.
  const excess = (size: Size): number => Math.max(1, (percentOf(size) ?? 0) / 100);
  const scale = Math.max(excess(height), excess(width));
  const isText = /label|header|bright|bubble/.test(tag);
  return [scaled(width, scale), scaled(height, isText ? excess(height) : scale)];
}

function scaled(size: Size, divisor: number): Size {
  if (divisor === 1 || size === undefined || size === "fit") return size;
  const amount = Number((parseFloat(size === "font" ? "1" : String(size)) / divisor).toFixed(2));
  return typeof size === "number" ? amount : size.endsWith("%") ? `${amount}%` : `${amount}f`;
}
