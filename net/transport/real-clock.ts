import type { Clock } from "./clock.ts";
import { postTask } from "./post-task.ts";

/** The longest that `setTimeout` can wait. */
const MAX_DELAY = 2 ** 31 - 1;
const WORKER_SOURCE = "onmessage = ({ data: [id, delay] }) => setTimeout(() => postMessage(id), delay);";

/**
 * Browsers slow a hidden page's timers to one a second, or one a minute, but not those of its workers. So while
 * the page is hidden a worker runs a copy of each timer. With no timer pending, nothing is left running.
 */
class BackgroundTimers {
  readonly #page: Document;
  readonly #pending = new Map<number, { dueAt: number; fire(): void }>();
  #lastId = 0;
  #worker: Worker | undefined;
  /** A content security policy may forbid the worker. The page's own timers still fire, only later. */
  #isForbidden = false;

  constructor(page: Document) {
    this.#page = page;
  }

  /** Returns a function that removes the timer. */
  add(delay: number, fire: () => void): () => void {
    const id = ++this.#lastId;
    if (this.#pending.size === 0) this.#page.addEventListener("visibilitychange", this.#followVisibility);
    this.#pending.set(id, { dueAt: performance.now() + delay, fire });
    if (this.#worker) this.#worker.postMessage([id, delay]);
    else this.#followVisibility();
    return () => {
      // Most timers are followed by another at once, which can use the same worker.
      if (this.#pending.delete(id) && this.#pending.size === 0) queueMicrotask(this.#stopIfIdle);
    };
  }

  readonly #followVisibility = (): void => {
    if (!this.#page.hidden) return this.#stopWorker();
    if (this.#worker || this.#isForbidden) return;
    this.#worker = this.#startWorker();
    for (const [id, { dueAt }] of this.#pending) this.#worker?.postMessage([id, dueAt - performance.now()]);
  };

  readonly #stopIfIdle = (): void => {
    if (this.#pending.size > 0) return;
    this.#page.removeEventListener("visibilitychange", this.#followVisibility);
    this.#stopWorker();
  };

  #startWorker(): Worker | undefined {
    const giveUp = (): undefined => {
      this.#isForbidden = true;
      this.#stopWorker();
    };
    try {
      const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
      const worker = new Worker(url);
      URL.revokeObjectURL(url);
      worker.onmessage = ({ data: id }: MessageEvent<number>) => this.#pending.get(id)?.fire();
      worker.onerror = giveUp;
      return worker;
    } catch {
      return giveUp();
    }
  }

  #stopWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

let backgroundTimers: BackgroundTimers | undefined;

function afterWaitingTasks(task: () => void): () => void {
  let isCancelled = false;
  postTask(() => isCancelled || task());
  return () => void (isCancelled = true);
}

function afterDelay(delay: number, task: () => void): () => void {
  const fire = (): void => {
    cancel();
    task();
  };
  const cancel = (): void => {
    clearTimeout(timer);
    removeCopy?.();
  };
  const timer = setTimeout(fire, delay);
  // Workers and Node have no page that could be hidden.
  const page: Document | undefined = globalThis.document;
  if (page) backgroundTimers ??= new BackgroundTimers(page);
  const removeCopy = backgroundTimers?.add(delay, fire);
  return cancel;
}

/** The platform's monotonic time. Its timers keep their pace in a background tab, unless the tab is frozen. */
export const realClock: Clock = {
  now: () => performance.now(),
  after(delay, task) {
    if (delay === Infinity) return () => {};
    return delay > 0 ? afterDelay(Math.min(MAX_DELAY, Math.ceil(delay)), task) : afterWaitingTasks(task);
  },
  defer: (task) => queueMicrotask(task),
};
