/** A queue whose operations stay constant in time at any length, which `Array.shift` does not. */
export class Fifo<Item> {
  #items: (Item | undefined)[] = [undefined, undefined];
  #head = 0;
  length = 0;

  at(index: number): Item | undefined {
    return index < this.length ? this.#items[(this.#head + index) & (this.#items.length - 1)] : undefined;
  }

  push(item: Item): void {
    if (this.length === this.#items.length) this.#resize(this.length * 2);
    this.#items[(this.#head + this.length++) & (this.#items.length - 1)] = item;
  }

  shift(): Item | undefined {
    if (this.length === 0) return;
    const item = this.#items[this.#head];
    this.#items[this.#head] = undefined;
    this.#head = (this.#head + 1) & (this.#items.length - 1);
    if (--this.length === 0 && this.#items.length > 1024) this.#resize(2);
    return item;
  }

  #resize(capacity: number): void {
    const items: (Item | undefined)[] = [];
    for (let index = 0; index < capacity; index++) items.push(this.at(index));
    this.#items = items;
    this.#head = 0;
  }
}
