/** Pixels (`40`), a percentage of the parent (`"50%"`), font heights (`"3f"`) or one font height (`"font"`). */
export type Length = number | `${number}%` | `${number}f` | "font";

/** Where a widget lies and how large it is. "left" and "right" swap in right-to-left languages. */
export interface LayoutProps {
  /** The left edge, from the parent's left; if negative, from its right. A row ignores it. */
  x?: Length;
  /** The top edge, from the parent's top; if negative, from its bottom. A column ignores it. */
  y?: Length;
  /** `"fit"` takes the size of the contents. */
  width?: Length | "fit";
  /** `"fit"` takes the size of the contents. */
  height?: Length | "fit";
  /** A limit on a percentage or proportion. It also lets a widget be wider than its parent. */
  maxWidth?: Length;
  /** The same limit on the height. */
  maxHeight?: Length;
  /** The place across a row or column. It wins over `x` and `y`. */
  align?: "left" | "center" | "right" | "top" | "bottom";
  /** This widget's share of the space that fixed sizes leave in a row or column. It replaces its size that way. */
  proportion?: number;
  /** Space inside the widget's edge. */
  padding?: Length;
}
