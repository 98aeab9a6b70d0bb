import { isSortable, valueOf, type CellValue, type ListColumn, type ListSort } from "./columns.ts";
import { makeLazyOrder, type Order } from "./lazy-order.ts";
import { makeTextOrder } from "./text-order.ts";

// The groups of values, which keep this order whichever way a column is sorted.
const NUMBERS = 0;
const TEXTS = 1;
const BLANKS = 2;

function groupOf(value: CellValue): number {
  if (typeof value === "string") return value.length > 0 ? TEXTS : BLANKS;
  return value === undefined || value === null || Number.isNaN(value) ? BLANKS : NUMBERS;
}

/** The items' indices, sorted. Equal rows keep their order. */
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

  const values = items.map((item) => valueOf(column, item));
  const compareTexts = makeTextOrder(languageCode, values.length);
  return makeLazyOrder(values.length, (first, second) => {
    const a = values[first];
    const b = values[second];
    const group = groupOf(a);
    if (group === BLANKS || group !== groupOf(b)) return group - groupOf(b);
    return sign * (group === TEXTS ? compareTexts(a as string, b as string) : Number(a) - Number(b));
  });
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
