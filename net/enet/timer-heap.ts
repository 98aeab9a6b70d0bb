export interface Timed {
  dueAt: number;
  /** The place in the heap, or -1. */
  slot: number;
}

/** Keeps the earliest item at hand, so that a host never has to visit peers that have nothing to do. */
export class TimerHeap<Item extends Timed> {
  readonly #items: Item[] = [];

  get first(): Item | undefined {
    return this.#items[0];
  }

  set(item: Item, dueAt: number): void {
    item.dueAt = dueAt;
    this.#settle(item, item.slot < 0 ? this.#items.length : item.slot);
  }

  delete(item: Item): void {
    if (item.slot < 0) return;
    const last = this.#items.pop()!;
    if (last !== item) this.#settle(last, item.slot);
    item.slot = -1;
  }

  #settle(item: Item, slot: number): void {
    const items = this.#items;
    for (;;) {
      let next = (slot - 1) >> 1;
      if (slot === 0 || items[next]!.dueAt <= item.dueAt) {
        next = 2 * slot + 1;
        if (next + 1 < items.length && items[next + 1]!.dueAt < items[next]!.dueAt) next++;
        if (next >= items.length || items[next]!.dueAt >= item.dueAt) break;
      }
      (items[slot] = items[next]!).slot = slot;
      slot = next;
    }
    (items[slot] = item).slot = slot;
  }
}
