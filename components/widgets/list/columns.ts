import type { JSX } from "@solidjs/web";
import { cssLength, type Length } from "../../../src/layout/layout-style.ts";

/** What a cell of a list can show and be sorted by. A true one shows as a tick. */
export type CellValue = string | number | boolean | null | undefined;

/** One column of a `<List>`. */
export interface ListColumn<Item> {
  /** What `sort` calls it, and the item's field that it shows by default. */
  id: string;
  /** Its heading. */
  title: string;
  /** What the column shows and sorts by; the item's field called `id` by default. */
  value?: (item: Item) => CellValue;
  /** Shown instead of the value. */
  cell?: (item: Item) => JSX.Element;
  /** The URL of an image before the text. */
  icon?: (item: Item) => string | undefined;
  /** Replaces the order of the values: negative if `a` comes first. By default texts sort by the rules of the
   * language, with "9" before "10", and blanks (`""`, `null`, `NaN`) come last. */
  compare?: (a: Item, b: Item) => number;
  /** Whether players can sort by it. True by default. */
  sortable?: boolean;
  /** Its share of the width that fixed columns leave; 1 by default. */
  proportion?: number;
  /** A fixed width, in place of `proportion`. */
  width?: Length;
  /** "left" and "right" swap in right-to-left languages. */
  textAlign?: "left" | "center" | "right";
}

/** The order of a `<List>`. Sorting never changes `items`. */
export interface ListSort {
  /** A column's id. */
  column: string;
  /** From the greatest to the least. */
  descending?: boolean;
}

export const fieldOf = (item: unknown, name: string): CellValue =>
  typeof item === "object" ? (item as Record<string, CellValue> | null)?.[name] : (item as CellValue);

export const valueOf = <Item>(column: ListColumn<Item>, item: Item): CellValue =>
  column.value ? column.value(item) : fieldOf(item, column.id);

export const isSortable = (column: { sortable?: boolean }): boolean => column.sortable !== false;

/** The one column of a list that was given none. */
export const plainColumn: ListColumn<unknown> = {
  id: "text",
  title: "",
  value: (item) => fieldOf(item, "text") ?? fieldOf(item, "id"),
  icon: (item) => (typeof item === "object" ? (fieldOf(item, "icon") as string | undefined) : undefined),
};

export const columnTracks = <Item>(columns: readonly ListColumn<Item>[]): string =>
  columns
    .map(({ width, proportion = 1 }) =>
      width === undefined ? `minmax(0, ${proportion * 100}fr)` : `minmax(0, ${cssLength(width)})`,
    )
    .join(" ");
