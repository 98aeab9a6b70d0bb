import { Fifo } from "./fifo.ts";
import { TimerHeap, type Timed } from "./timer-heap.ts";

/** Something that has work when it is woken, and at a time of its choosing. */
export interface Job extends Timed {
  /** Whether it is in line to be run. */
  isAwake: boolean;
  /** Returns when it next has work, or `Infinity`. */
  run(now: number): number;
}

/** Runs only the jobs that have work, so that a host's idle peers cost nothing, and holds events back for `service`. */
export class Scheduler {
  readonly #clock: () => number;
  readonly #onWake: () => void;
  readonly #timers = new TimerHeap<Job>();
  readonly #awake = new Fifo<Job>();
  readonly #events = new Fifo<() => void>();
  #hasWoken = false;
  #isFlushing = false;

  /** `onWake` is called once between two services, when there is new work. */
  constructor(clock: () => number, onWake: () => void) {
    this.#clock = clock;
    this.#onWake = onWake;
  }

  get waitingEvents(): number {
    return this.#events.length;
  }

  wake(job?: Job): void {
    if (job && !job.isAwake) {
      job.isAwake = true;
      this.#awake.push(job);
    }
    if (this.#hasWoken) return;
    this.#hasWoken = true;
    this.#onWake();
  }

  /** Runs `event` in `service`, the only place where the application's listeners are called. */
  later(event: () => void): void {
    this.#events.push(event);
    this.wake();
  }

  /** Runs the jobs that are due or awake. */
  flush(): void {
    if (this.#isFlushing) return;
    this.#isFlushing = true;
    try {
      const now = this.#clock();
      for (let due; (due = this.#timers.first) && due.dueAt <= now;) {
        this.#timers.delete(due);
        this.wake(due);
      }
      // Two turns each cover a goodbye that follows the last message, and end even if `send` feeds `receive`.
      for (let turns = 2 * this.#awake.length; turns > 0 && this.#awake.length > 0; turns--)
        this.#run(this.#awake.shift()!, now);
    } finally {
      this.#isFlushing = false;
    }
  }

  /** Runs events and jobs, and returns when it is next needed. */
  service(): number {
    this.#hasWoken = true;
    try {
      this.#turn();
      if (this.#events.length > 0) this.#turn();
    } finally {
      this.#hasWoken = false;
    }
    if (this.#events.length + this.#awake.length > 0) return -Infinity;
    return this.#timers.first?.dueAt ?? Infinity;
  }

  /** Events go first, so that the answers to messages share datagrams with their acknowledgements. */
  #turn(): void {
    for (let count = this.#events.length; count > 0; count--) this.#events.shift()?.();
    this.flush();
  }

  #run(job: Job, now: number): void {
    // A job that throws is tried again with the next service.
    let dueAt = now;
    job.isAwake = false;
    try {
      dueAt = job.run(now);
    } finally {
      if (dueAt === Infinity) this.#timers.delete(job);
      else this.#timers.set(job, dueAt);
    }
  }
}
