import { createMemo, createSignal, untrack } from "solid-js";
import { useLanguage } from "../../../src/i18n/translate.ts";
import { findNear, type Sequence } from "../collection/sequence.ts";
import { tagOf } from "../base/prop-checks.ts";
import { fieldOf, type CellValue, type ListSort } from "./columns.ts";
import type { ListProps } from "./list-props.ts";
import { orderOf } from "./sorting.ts";

/** A list's items in the order in which they are shown. */
export interface ListRows<Item> extends Sequence {
  itemAt(index: number): Item;
  sort(): ListSort | undefined;
  sortBy(sort: ListSort, player: number): void;
}

const ownId = (item: unknown): CellValue => fieldOf(item, "id");

export function createListRows<Item>(props: ListProps<Item>): ListRows<Item> {
  const language = useLanguage();
  const [ownSort, setOwnSort] = createSignal(untrack(() => props.defaultSort));
  const sort = (): ListSort | undefined => props.sort ?? ownSort();
  const given = createMemo(() => props.items ?? []);
  const idOf = createMemo((): ((item: Item) => CellValue) => props.itemId ?? ownId);

  const order = createMemo(() => {
    const { column: id, descending = false } = sort() ?? {};
    // A narrow screen may have dropped the column; the order returns with it.
    const column = id === undefined ? undefined : props.columns?.find((other) => other.id === id);
    return column ? orderOf(given(), column, descending, language().code) : undefined;
  });
  const count = (): number => given().length;
  /** Where the item of a row is in `items`. */
  const givenIndexOf = (row: number): number => order()?.[row] ?? row;
  const itemAt = (index: number): Item => given()[givenIndexOf(index)]!;

  return {
    count,
    itemAt,
    sort,
    idAt(index) {
      const id = idOf()(itemAt(index));
      if (id !== undefined && id !== null) return String(id);
      throw new TypeError(
        `Item ${givenIndexOf(index)} of ${tagOf("List", props.id)} has no id: give it one, or give the list an itemId`,
      );
    },
    locate(id, near = 0) {
      const read = idOf();
      const start = near < count() ? givenIndexOf(near) : count();
      const index = findNear(given(), start, (item) => String(read(item)) === id);
      return index < 0 ? -1 : (order()?.indexOf(index) ?? index);
    },
    sortBy(next, player) {
      setOwnSort(next);
      props.onSortChange?.(next, player);
    },
  };
}
