import type { Key } from "./nodes.ts";

const FEW = 8;

/** Keys in the order in which they were added. Most hold one or two, for which an array beats a `Set`. */
export class KeySet {
  #keys: Key[] | Set<Key> = [];

  add(key: Key): void {
    const keys = this.#keys;
    if (!Array.isArray(keys)) keys.add(key);
    else if (!keys.includes(key) && keys.push(key) > FEW) this.#keys = new Set(keys);
  }

  delete(key: Key): void {
    if (Array.isArray(this.#keys)) this.#keys = this.#keys.filter((other) => other !== key);
    else this.#keys.delete(key);
  }

  toArray(): readonly Key[] {
    return Array.isArray(this.#keys) ? this.#keys : [...this.#keys];
  }
}
