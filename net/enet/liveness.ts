import { checkInteger } from "./options.ts";
import type { TimeoutOptions } from "./peer.ts";

/** Being serviced this much too late, in ms, means that our own timers were stopped. */
const STALL = 500;
const GRACE = 2000;

/** When to ping, and when to give a silent peer up. */
export class Liveness {
  pingInterval = 500;
  #limit = 32;
  #minimum = 5000;
  #maximum = 30_000;
  #answeredAt: number;
  #waitingSince = Infinity;
  #graceUntil = -Infinity;

  constructor(now: number) {
    this.#answeredAt = now;
  }

  get pingAt(): number {
    return this.#answeredAt + this.pingInterval;
  }

  configure({ limit = this.#limit, minimum = this.#minimum, maximum = this.#maximum }: TimeoutOptions): void {
    for (const [name, value] of Object.entries({ limit, minimum, maximum })) {
      if (value !== Infinity) checkInteger(name, value, 1);
    }
    this.#limit = limit;
    this.#minimum = minimum;
    this.#maximum = maximum;
  }

  answered(now: number): void {
    this.#answeredAt = now;
    this.#waitingSince = Infinity;
    this.#graceUntil = -Infinity;
  }

  wait(now: number): void {
    this.#waitingSince = Math.min(this.#waitingSince, now);
  }

  /**
   * A hidden tab or a sleeping machine did not resend and may not have read its answers yet, so the silence
   * proves nothing. It gets one more chance.
   */
  excuseStall(now: number, dueAt: number): void {
    if (now - dueAt > STALL && this.#graceUntil === -Infinity) this.#graceUntil = now + GRACE;
  }

  deadline(resendTimeout: number): number {
    const patience = Math.min(this.#maximum, Math.max(this.#minimum, this.#limit * resendTimeout));
    return Math.max(this.#waitingSince + patience, this.#graceUntil);
  }
}
