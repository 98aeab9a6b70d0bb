import type { SelectionProps } from "../base/selection-props.ts";
import type { ControlProps } from "../base/widget.ts";
import type { ListColumn, ListSort } from "./columns.ts";

/** The props of `<List>`. A `value` that no row has, such as `""`, selects nothing. */
export interface ListProps<Item = string> extends ControlProps, SelectionProps {
  /** Strings, `{ id, text, icon }`, or with `columns` any objects. A store's array works. */
  items?: readonly Item[];
  /** What `value` and `onChange` call an item. By default a string is its own id, and an object has an `id`. */
  itemId?: (item: Item) => string;
  /** Makes it a table with headings. They may change, for instance on a narrow screen. */
  columns?: readonly ListColumn<Item>[];
  /** Sets the order; the list then only asks for changes, through `onSortChange`. */
  sort?: ListSort;
  /** The first order of a list that keeps its own. It is read once. */
  defaultSort?: ListSort;
  /** A player sorted the list. */
  onSortChange?: (sort: ListSort, player: number) => void;
  /** A row was pressed with `select`, clicked or tapped. */
  onPress?: (id: string, player: number, item: Item) => void;
  /** Its name for screen readers, who meet a `listbox`, or with columns a `grid`. */
  label?: string;
  /** Shown while there are no items. The focus skips an empty list. */
  emptyText?: string;
  /** Goes on showing the selected row after the player has left the list. */
  keepSelection?: boolean;
  /** Shades every other row. */
  alternateBackground?: boolean;
  /** A row's height in font heights; 1.5 by default. */
  lineHeight?: number;
  /** Rows grow to show long text on several lines. Without it, the text ends in an ellipsis. */
  wordWrap?: boolean;
}
