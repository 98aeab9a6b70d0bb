import { isSortable, valueOf, type CellValue, type ListColumn, type ListSort } from "./columns.ts";
import { makeLazyOrder, type Order } from "./lazy-order.ts";

const TEXT = Number.MAX_VALUE;

const isMissing = (value: CellValue): boolean => value === undefined || value === null || Number.isNaN(value);

function collatorFor(languageCode: string): Intl.Collator {
  try {
    return new Intl.Collator(languageCode, { numeric: true });
  } catch {
    // Translation files carry codes such as "sr@latin", which Intl refuses.
    return new Intl.Collator(undefined, { numeric: true });
  }
}

/** The items' indices, sorted. Equal rows keep their order, and rows with no value come last either way. */
export function orderOf<Item>(
  items: readonly Item[],
  column: ListColumn<Item>,
  descending: boolean,
  languageCode: string,
): Order {
  const sign = descending ? -1 : 1;
  const { compare } = column;
  if (compare) {
    // It may read signals, which are tracked only if it runs now.
    const sorted = [...items.keys()].sort((a, b) => sign * compare(items[a]!, items[b]!));
    return { at: (place) => sorted[place]!, placeOf: (index) => sorted.indexOf(index) };
  }

  // Texts come after the numbers, all with one key.
  const keys = new Float64Array(items.length);
  let texts: string[] | undefined;
  for (let at = 0; at < keys.length; at++) {
    const value = valueOf(column, items[at]!);
    if (typeof value === "string") (texts ??= new Array<string>(keys.length))[at] = value;
    keys[at] =
      typeof value === "string"
        ? TEXT
        : isMissing(value)
          ? Infinity
          : Math.min(sign * Number(value), TEXT / 2);
  }
  const compareText = texts && collatorFor(languageCode).compare;
  return makeLazyOrder(keys.length, (a, b) =>
    keys[a] === TEXT && keys[b] === TEXT ? sign * compareText!(texts![a]!, texts![b]!) : keys[a]! - keys[b]!,
  );
}

/** Pressing a column's title sorts by it, and pressing it again turns the order round. */
export const toggledSort = (sort: ListSort | undefined, column: string): ListSort => ({
  column,
  descending: sort?.column === column && !sort.descending,
});

/** One button goes through every order: a column up, the same column down, then the next column. */
export function nextSort<Item>(
  sort: ListSort | undefined,
  columns: readonly ListColumn<Item>[],
): ListSort | undefined {
  const ids = columns.filter(isSortable).map(({ id }) => id);
  const at = sort ? ids.indexOf(sort.column) : -1;
  const column = at >= 0 && !sort?.descending ? ids[at] : ids[(at + 1) % ids.length];
  return column === undefined ? undefined : toggledSort(sort, column);
}
