import { createEffect, untrack } from "solid-js";
import { indicesBetween, type Range } from "./range.ts";
import type { Sequence } from "./sequence.ts";

/** The part of a list or grid that is in view. */
export interface View {
  visible(): Range;
  /** What is in the DOM: the visible items, and some to spare on each side. */
  drawn(): Range;
  position(): number;
  /** Scrolls so that the item at `to` lies where the one at `from` did when the view was at `position`. */
  follow(from: number, to: number, position: number): void;
  reveal(index: number): void;
}

/**
 * Keeps what a player is looking at in its place when items are added, removed or reordered: their own item if it is
 * in view, or else the first in view. A view at the very start stays there, so that new items show.
 * `watchedIndex` is the item of the player whom the view follows, or -1.
 */
export function keepPlace(items: Sequence, view: View, watchedIndex: () => number): void {
  createEffect(
    () => {
      const [first, end] = view.visible();
      const ids = indicesBetween(first, Math.min(end, items.count())).map(items.idAt);
      return { first, ids, watched: watchedIndex(), position: view.position() };
    },
    (_, before) =>
      untrack(() => {
        if (!before) return;
        const { first, ids, watched, position } = before;
        if (ids.every((id, at) => first + at < items.count() && items.idAt(first + at) === id)) return;
        const places = ids.map((id, at) => items.locate(id, first + at));
        const kept = places.filter((place) => place >= 0);
        const watchedNow = places[watched - first] ?? -1;
        if (watchedNow >= 0) {
          if (first > 0) view.follow(watched, watchedNow, position);
          view.reveal(watchedNow);
        } else if (first > 0 && kept.length > 0 && kept.every((place, at) => place > (kept[at - 1] ?? -1))) {
          view.follow(first + places.indexOf(kept[0]!), kept[0]!, position);
        }
      }),
  );
}
