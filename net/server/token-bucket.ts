/** Allows a steady rate, and bursts up to its capacity. */
export class TokenBucket {
  readonly #perSecond: number;
  readonly #capacity: number;
  #tokens: number;
  #filledAt = performance.now();

  constructor(perSecond: number, capacity: number) {
    this.#perSecond = perSecond;
    this.#tokens = this.#capacity = capacity;
  }

  get tokens(): number {
    const now = performance.now();
    this.#tokens = Math.min(this.#capacity, this.#tokens + ((now - this.#filledAt) * this.#perSecond) / 1000);
    this.#filledAt = now;
    return this.#tokens;
  }

  get isFull(): boolean {
    return this.tokens === this.#capacity;
  }

  take(cost: number): boolean {
    if (this.tokens < cost) return false;
    this.#tokens -= cost;
    return true;
  }
}
