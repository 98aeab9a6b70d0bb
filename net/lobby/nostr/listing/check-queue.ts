/** Enough to keep the browser's crypto threads busy, and few enough that the page gets its turns. */
const AT_ONCE = 32;
const MAX_WAITING = 10_000;

/** Runs signature checks a few at a time, so that a flood of listings cannot freeze the page. */
export class CheckQueue {
  #waiting: (() => Promise<void>)[] = [];
  readonly #running = new Set<Promise<void>>();

  add(check: () => Promise<void>): void {
    if (this.#waiting.length < MAX_WAITING) this.#waiting.push(check);
    this.#next();
  }

  /** Resolves when the checks added so far are done, however many come after. */
  drain(): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting.push(async () => void Promise.all(this.#running).then(() => resolve()));
      this.#next();
    });
  }

  #next(): void {
    const check = this.#running.size < AT_ONCE && this.#waiting.shift();
    if (!check) return;
    const running: Promise<void> = check().finally(() => {
      this.#running.delete(running);
      this.#next();
    });
    this.#running.add(running);
  }
}
