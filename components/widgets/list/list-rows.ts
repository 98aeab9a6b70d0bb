import { createMemo } from "solid-js";
import { useLanguage } from "../../../src/i18n/translate.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import { findNear, type Sequence } from "../collection/sequence.ts";
import { tagOf } from "../base/prop-checks.ts";
import { fieldOf, type CellValue, type ListSort } from "./columns.ts";
import type { Order } from "./lazy-order.ts";
import type { ListProps } from "./list-props.ts";
import { orderOf } from "./sorting.ts";

/** A list's items in the order in which they are shown. */
export interface ListRows<Item> extends Sequence {
  itemAt(index: number): Item;
  sort(): ListSort | undefined;
  sortBy(sort: ListSort, player: number): void;
}

const asGiven: Order = { at: (place) => place, placeOf: (index) => index };
const ownId = (item: unknown): CellValue => fieldOf(item, "id");

export function createListRows<Item>(props: ListProps<Item>): ListRows<Item> {
  const language = useLanguage();
  const [ownSort, setOwnSort] = createCell<ListSort | undefined>(undefined);
  const sort = (): ListSort | undefined => props.sort ?? ownSort() ?? props.defaultSort;
  const given = createMemo(() => props.items ?? []);
  const idOf = createMemo((): ((item: Item) => CellValue) => props.itemId ?? ownId);

  const order = createMemo(() => {
    const { column: id, descending = false } = sort() ?? {};
    // A narrow screen may have dropped the column; the order returns with it.
    const column = id === undefined ? undefined : props.columns?.find((other) => other.id === id);
    return column ? orderOf(given(), column, descending, language().code) : asGiven;
  });
  const count = (): number => given().length;
  const itemAt = (index: number): Item => given()[order().at(index)]!;

  return {
    count,
    itemAt,
    sort,
    idAt(index) {
      const id = idOf()(itemAt(index));
      if (id !== undefined && id !== null) return String(id);
      throw new TypeError(
        `Item ${order().at(index)} of ${tagOf("List", props.id)} has no id: give it one, or give the list an itemId`,
      );
    },
    locate(id, near = 0) {
      const read = idOf();
      const start = near < count() ? order().at(near) : count();
      const index = findNear(given(), start, (item) => String(read(item)) === id);
      return index < 0 ? -1 : order().placeOf(index);
    },
    sortBy(next, player) {
      setOwnSort(next);
      props.onSortChange?.(next, player);
    },
  };
}
