import type { SelectionProps } from "../base/selection-props.ts";
import type { ControlProps } from "../base/widget.ts";

/** A built-in badge, or one of your own: an image that `text` names, or else that text. */
export type GridBadge = "locked" | "ok" | "bad" | "trophy" | "loading" | { text: string; icon?: string };

export interface GridItem {
  id: string;
  text?: string;
  /** The image's URL. */
  icon?: string;
  badges?: readonly GridBadge[];
  /** Dimmed, and passed over. */
  disabled?: boolean;
  tooltip?: string;
}

export interface ScrollableToolbarProps extends ControlProps {
  items?: readonly GridItem[];
  /** The pictures' shape, and their preferred size in pixels on a 1280×720 screen. Each is 128 by default, or the other. */
  itemWidth?: number;
  itemHeight?: number;
  /** "fit", the default, keeps an image's own shape; "stretch" gives it the item's. */
  scale?: "fit" | "stretch";
  /** Square highlights, for rectangular pictures. */
  squareItems?: boolean;
  /** A caption under "each" item, which is the default; one at the "bottom" for the current item; or "none". */
  labels?: "each" | "bottom" | "none";
  /** Its name for screen readers. */
  label?: string;
  /** Shown while there are no items. */
  emptyText?: string;
  /** An item was pressed with `select`, clicked or tapped. */
  onPress?: (id: string, player: number) => void;
}

export interface ScrollableRibbonProps extends ScrollableToolbarProps, SelectionProps {}

export interface RibbonGridProps extends ScrollableRibbonProps {
  /** The most rows that it uses, however much room there is; 10 by default. */
  maxRows?: number;
}
