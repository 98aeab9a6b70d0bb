/** Remembers results by key, and starts afresh when it is full: a HUD's changing text must not pile up. */
export class BoundedCache<Value> {
  readonly #values = new Map<string, Value>();
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get(key: string, compute: (key: string) => Value): Value {
    let value = this.#values.get(key);
    if (value === undefined) {
      if (this.#values.size === this.#limit) this.clear();
      this.#values.set(key, (value = compute(key)));
    }
    return value;
  }

  clear(): void {
    this.#values.clear();
  }
}
