/** Spaces out the tries at something: each wait is twice the one before, up to a limit. */
export class Backoff {
  readonly #longest: number;
  #wait: number;
  #dueAt: number;

  constructor(first: number, longest: number, dueAt = -Infinity) {
    this.#wait = first;
    this.#longest = longest;
    this.#dueAt = dueAt;
  }

  /** Whether it is time for a try. If it is, the try is counted. */
  take(now: number): boolean {
    if (now < this.#dueAt) return false;
    this.#dueAt = now + this.#wait;
    this.#wait = Math.min(2 * this.#wait, this.#longest);
    return true;
  }
}
