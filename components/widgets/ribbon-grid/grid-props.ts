import type { SelectionProps } from "../base/selection-props.ts";
import type { ControlProps } from "../base/widget.ts";

/**
 * A small sign on an item: a built-in one, a `text`, or an `icon` that `text` describes. Screen readers hear it as part
 * of the item's name. "locked" is only a picture: `disabled` keeps players off an item.
 */
export type GridBadge = "locked" | "ok" | "bad" | "trophy" | "loading" | { text: string; icon?: string };

/** One picture of a `<RibbonGrid>`, `<ScrollableRibbon>` or `<ScrollableToolbar>`. */
export interface GridItem {
  /** What `value`, `onChange` and `onPress` call it. */
  id: string;
  /** Its caption. */
  text?: string;
  /** The image's URL. */
  icon?: string;
  /** Drawn in its corner. */
  badges?: readonly GridBadge[];
  /** It is dimmed, and the focus skips it. */
  disabled?: boolean;
  /** Shown while a player is on it. */
  tooltip?: string;
}

/** The props of `<ScrollableToolbar>`. */
export interface ScrollableToolbarProps extends ControlProps {
  /** The pictures, in order. Only those near the view are in the DOM. */
  items?: readonly GridItem[];
  /** A picture's preferred width, in pixels on a 1280×720 screen. By default it is `itemHeight`, or 128. */
  itemWidth?: number;
  /** A picture's preferred height; `itemWidth` by default. The two give its shape. */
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

/** The props of `<ScrollableRibbon>`. The first enabled item is selected by default. */
export interface ScrollableRibbonProps extends ScrollableToolbarProps, SelectionProps {}

/** The props of `<RibbonGrid>`. */
export interface RibbonGridProps extends ScrollableRibbonProps {
  /** The most rows that it uses, however much room there is; 10 by default. */
  maxRows?: number;
}
