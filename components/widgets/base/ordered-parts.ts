import { createEffect, onCleanup } from "solid-js";
import { createCell } from "../../../src/reactive/cell.ts";

export interface OrderedParts<Part> {
  /** The parts, in the order in which their elements stand. */
  list(): readonly Part[];
  /** Adds a part for as long as the calling component lives. */
  add(part: Part): void;
  /** Call once, with the widget's resolved children. */
  sortWhenChanged(children: () => unknown): void;
}

const byPosition = (a: { element?: Element }, b: { element?: Element }): number =>
  a.element!.compareDocumentPosition(b.element!) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** The children that have made themselves known to a widget, such as the items of a ribbon. */
export function createOrderedParts<Part extends { element?: HTMLElement }>(): OrderedParts<Part> {
  // A cell, since the widget's first drawing needs the parts that its children have only just added.
  const [list, setList] = createCell<readonly Part[]>([]);
  return {
    list,
    add(part) {
      setList([...list(), part]);
      onCleanup(() => setList(list().filter((other) => other !== part)));
    },
    // Parts are added as they are created, which need not be the order in which they stand.
    sortWhenChanged(children) {
      createEffect(
        () => [children(), list()],
        () => {
          const sorted = list().toSorted(byPosition);
          if (sorted.some((part, index) => part !== list()[index])) setList(sorted);
        },
      );
    },
  };
}
