import { ahead } from "./wire.ts";

const SIZE = 1024;

/** Remembers recent unsequenced groups. One too old to tell is dropped, since it might be a duplicate. */
export class UnsequencedWindow {
  readonly #seen = new Float64Array(SIZE).fill(-1);
  /** Counted without wrapping. */
  #newest = 0;

  isFresh(wrappedGroup: number): boolean {
    const group = this.#newest + ahead(wrappedGroup, this.#newest);
    if (group < 0 || group <= this.#newest - SIZE || this.#seen[group % SIZE] === group) return false;
    this.#seen[group % SIZE] = group;
    this.#newest = Math.max(this.#newest, group);
    return true;
  }
}
