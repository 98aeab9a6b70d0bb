import { Fifo } from "../enet/fifo.ts";
import { TimerHeap, type Timed } from "../enet/timer-heap.ts";
import type { Clock } from "./clock.ts";
import { postTask } from "./post-task.ts";

/** The tasks that are due at one moment, in the order that they were added. */
interface Moment extends Timed {
  /** One that is cancelled keeps its place, with no `run`. */
  tasks: Fifo<{ run: (() => void) | undefined }>;
}

const TEN_MINUTES = 600_000;
const never = (): boolean => false;
const letPromisesRun = (): Promise<void> => new Promise(postTask);

/**
 * A `Clock` whose time passes only when it is told to, and then as fast as its timers can run.
 *
 * @example
 * const clock = new VirtualClock();
 * clock.after(30_000, () => console.log(clock.now()));
 * await clock.pass(60_000); // logs 30000, at once
 */
export class VirtualClock implements Clock {
  readonly #moments = new Map<number, Moment>();
  readonly #byTime = new TimerHeap<Moment>();
  readonly #deferred = new Fifo<() => void>();
  #now: number;

  constructor(start = 0) {
    this.#now = start;
  }

  /** The virtual time, in milliseconds. */
  now(): number {
    return this.#now;
  }

  /** Calls `task` when `delay` virtual milliseconds have passed. Returns a function that cancels it. */
  after(delay: number, task: () => void): () => void {
    if (delay === Infinity) return () => {};
    const { tasks } = this.#momentAt(this.#now + (delay > 0 ? delay : 0));
    const entry: { run: (() => void) | undefined } = { run: task };
    tasks.push(entry);
    return () => (entry.run = undefined);
  }

  /** Calls `task` before the next timer. */
  defer(task: () => void): void {
    this.#deferred.push(task);
  }

  /** How many tasks wait. A test can check that what it disposed has left none. */
  get pending(): number {
    let count = this.#deferred.length;
    for (const { tasks } of this.#moments.values()) {
      for (let index = 0; index < tasks.length; index++) if (tasks.at(index)!.run) count++;
    }
    return count;
  }

  /**
   * Runs the timers of the next `milliseconds` before it returns, so no promise callback runs between them.
   * Stops early, and returns true, once `isDone` does.
   */
  advance(milliseconds: number, isDone: () => boolean = never): boolean {
    const end = this.#endOf(milliseconds);
    for (;;) {
      while (this.#runNext());
      if (isDone()) return true;
      if (!this.#moveTowards(end)) return false;
    }
  }

  /** Like `advance`, but promise callbacks run at the virtual time at which their promise settled. */
  async pass(milliseconds: number, isDone: () => boolean = never): Promise<boolean> {
    const end = this.#endOf(milliseconds);
    await letPromisesRun();
    for (;;) {
      while (this.#runNext()) {
        while (this.#runNext());
        await letPromisesRun();
      }
      if (isDone()) return true;
      if (!this.#moveTowards(end)) return false;
    }
  }

  /** Lets time pass until `promise` settles, and gives its result. Rejects if that takes more than `limit`. */
  async settle<Value>(promise: Promise<Value>, limit = TEN_MINUTES): Promise<Value> {
    let isSettled = false;
    const note = (): void => void (isSettled = true);
    promise.then(note, note);
    if (await this.pass(limit, () => isSettled)) return promise;
    throw new Error(`The promise is still pending after ${limit} ms of virtual time`);
  }

  #endOf(milliseconds: number): number {
    if (milliseconds >= 0 && milliseconds < Infinity) return this.#now + milliseconds;
    throw new RangeError(`Time passes by a finite number of milliseconds from 0 up, not ${milliseconds}`);
  }

  #momentAt(dueAt: number): Moment {
    let moment = this.#moments.get(dueAt);
    if (!moment) {
      moment = { dueAt, slot: -1, tasks: new Fifo() };
      this.#moments.set(dueAt, moment);
      this.#byTime.set(moment, dueAt);
    }
    return moment;
  }

  /** The earliest moment that still has a task. */
  #first(): Moment | undefined {
    for (let moment; (moment = this.#byTime.first);) {
      const { tasks } = moment;
      while (tasks.length > 0 && !tasks.at(0)!.run) tasks.shift();
      if (tasks.length > 0) return moment;
      this.#byTime.delete(moment);
      this.#moments.delete(moment.dueAt);
    }
  }

  /** Runs one task that is due now. Returns false if there is none. */
  #runNext(): boolean {
    if (this.#deferred.length > 0) {
      this.#deferred.shift()!();
      return true;
    }
    const moment = this.#first();
    if (!moment || moment.dueAt > this.#now) return false;
    moment.tasks.shift()!.run!();
    return true;
  }

  /** Moves to the next timer, or to `end` if that is sooner. Returns false if it was at the end already. */
  #moveTowards(end: number): boolean {
    if (this.#now >= end) return false;
    if (this.#deferred.length === 0) this.#now = Math.min(end, this.#first()?.dueAt ?? Infinity);
    return true;
  }
}
