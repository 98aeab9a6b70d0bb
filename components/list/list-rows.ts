import { createMemo, type Accessor } from "solid-js";
import { useLanguage } from "../../src/i18n/translate.ts";
import { createCell } from "../../src/reactive/cell.ts";
import { fieldOf, type ListSort } from "./columns.ts";
import type { ListProps } from "./list-props.ts";
import type { Sequence } from "./sequence.ts";
import { sortItems } from "./sorting.ts";
import { tagOf } from "./prop-checks.ts";

/** A list's items in the order in which they are shown. */
export interface ListRows<Item> extends Sequence {
  items: Accessor<readonly Item[]>;
  sort(): ListSort | undefined;
  sortBy(sort: ListSort, player: number): void;
}

export function createListRows<Item>(props: ListProps<Item>): ListRows<Item> {
  const language = useLanguage();
  const [ownSort, setOwnSort] = createCell<ListSort | undefined>(undefined);
  const sort = (): ListSort | undefined => props.sort ?? ownSort() ?? props.defaultSort;
  const given = createMemo(() => props.items ?? []);
  const itemId = createMemo(() => props.itemId);

  const items = createMemo(() => {
    const order = sort();
    // A narrow screen may have dropped the column; the order returns with it.
    const column = order && props.columns?.find(({ id }) => id === order.column);
    return column ? sortItems(given(), column, order.descending ?? false, language().code) : given();
  });

  return {
    items,
    sort,
    count: () => items().length,
    idAt(index) {
      const item = items()[index]!;
      const id = itemId() ? itemId()!(item) : fieldOf(item, "id");
      if (id !== undefined && id !== null) return String(id);
      throw new TypeError(
        `Item ${given().indexOf(item)} of ${tagOf("List", props.id)} has no id: give it one, or give the list an itemId`,
      );
    },
    sortBy(next, player) {
      setOwnSort(next);
      props.onSortChange?.(next, player);
    },
  };
}
