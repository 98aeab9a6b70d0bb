/** Remembers the latest texts, to drop the copies that come from other relays or come again. */
export class Recent {
  readonly #texts = new Set<string>();
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Gives false for a repeat. */
  add(text: string): boolean {
    if (this.#texts.has(text)) return false;
    this.#texts.add(text);
    if (this.#texts.size > this.#limit) this.#texts.delete(this.#texts.values().next().value!);
    return true;
  }
}
