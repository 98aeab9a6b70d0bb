import { isSortable, valueOf, type CellValue, type ListColumn, type ListSort } from "./columns.ts";

/** The kinds of values, which keep this order whichever way a column is sorted. */
const GROUPS = { numbers: 0, texts: 1, blanks: 2 };

function groupOf(value: CellValue): number {
  if (typeof value === "string") return value.length > 0 ? GROUPS.texts : GROUPS.blanks;
  return value === undefined || value === null || Number.isNaN(value) ? GROUPS.blanks : GROUPS.numbers;
}

/** The language's order of texts, with "9" before "10". */
function collatorFor(languageCode: string): Intl.Collator {
  try {
    return new Intl.Collator(languageCode, { numeric: true });
  } catch {
    // A game may name its language as gettext does, such as "sr@latin", which Intl refuses.
    return new Intl.Collator(undefined, { numeric: true });
  }
}

/** The items' indices, sorted. Equal rows keep their order. */
export function orderOf<Item>(
  items: readonly Item[],
  column: ListColumn<Item>,
  descending: boolean,
  languageCode: string,
): number[] {
  const sign = descending ? -1 : 1;
  const indices = [...items.keys()];
  const { compare } = column;
  if (compare) return indices.sort((a, b) => sign * compare(items[a]!, items[b]!));

  const values = items.map((item) => valueOf(column, item));
  const compareTexts = collatorFor(languageCode).compare;
  return indices.sort((first, second) => {
    const a = values[first];
    const b = values[second];
    const group = groupOf(a);
    if (group === GROUPS.blanks || group !== groupOf(b)) return group - groupOf(b);
    return sign * (group === GROUPS.texts ? compareTexts(a as string, b as string) : Number(a) - Number(b));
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
