/** Being this much later than asked for means that the page was frozen, throttled or asleep. */
const STALL = 400;
const REMEMBERED = 64;

/** The times when this machine was not running. Others' silence then proves nothing, so it is not counted. */
export class Stalls {
  readonly #stalls: { from: number; until: number }[] = [];

  /** Notes a stall if `now` is well past the time at which the machine asked to run. */
  note(deadline: number, now: number): void {
    const from = Math.max(deadline, this.#stalls.at(-1)?.until ?? -Infinity);
    if (now - from > STALL && this.#stalls.push({ from, until: now }) > REMEMBERED) this.#stalls.shift();
  }

  /** For how much of the time since `start` this machine was running. */
  awakeSince(start: number, now: number): number {
    let time = now - start;
    for (const { from, until } of this.#stalls) if (until > start) time -= until - Math.max(from, start);
    return time;
  }
}
