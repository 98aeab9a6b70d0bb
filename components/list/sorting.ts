import { isSortable, valueOf, type CellValue, type ListColumn, type ListSort } from "./columns.ts";

const isMissing = (value: CellValue): boolean => value === undefined || value === null || Number.isNaN(value);

function collatorFor(languageCode: string): Intl.Collator {
  try {
    return new Intl.Collator(languageCode, { numeric: true });
  } catch {
    // Translation files carry codes such as "sr@latin", which Intl refuses.
    return new Intl.Collator(undefined, { numeric: true });
  }
}

/** A sorted copy. Equal rows keep their order, and rows with no value come last either way. */
export function sortItems<Item>(
  items: readonly Item[],
  column: ListColumn<Item>,
  descending: boolean,
  languageCode: string,
): Item[] {
  const sign = descending ? -1 : 1;
  const { compare } = column;
  if (compare) return items.toSorted((a, b) => sign * compare(a, b));

  const compareText = collatorFor(languageCode).compare;
  const numbers: { item: Item; value: number }[] = [];
  const texts: { item: Item; value: string }[] = [];
  const missing: Item[] = [];
  for (const item of items) {
    const value = valueOf(column, item);
    if (isMissing(value)) missing.push(item);
    else if (typeof value === "string") texts.push({ item, value });
    else numbers.push({ item, value: Number(value) });
  }
  numbers.sort((a, b) => sign * (a.value - b.value));
  texts.sort((a, b) => sign * compareText(a.value, b.value));
  return [...numbers, ...texts].map(({ item }) => item).concat(missing);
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
