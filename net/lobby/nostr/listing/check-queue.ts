/** Enough to keep the browser's crypto threads busy, and few enough that the page gets its turns. */
const AT_ONCE = 32;
const MAX_WAITING = 10_000;

/** Runs signature checks a few at a time, so that a flood of listings cannot freeze the page. */
export class CheckQueue {
  #waiting: (() => Promise<void>)[] = [];
  #running = 0;
  #whenIdle: (() => void)[] = [];

  add(check: () => Promise<void>): void {
    if (this.#waiting.length < MAX_WAITING) this.#waiting.push(check);
    this.#next();
  }

  /** Resolves when no check is left. */
  idle(): Promise<void> {
    return this.#running === 0 ? Promise.resolve() : new Promise((resolve) => this.#whenIdle.push(resolve));
  }

  clear(): void {
    this.#waiting = [];
  }

  #next(): void {
    const check = this.#running < AT_ONCE && this.#waiting.shift();
    if (check) {
      this.#running++;
      void check().finally(() => {
        this.#running--;
        this.#next();
      });
    } else if (this.#running === 0) for (const resolve of this.#whenIdle.splice(0)) resolve();
  }
}
