import { checkInteger } from "./options.ts";
import type { TimeoutOptions } from "./peer.ts";

/** Being serviced this much too late, in ms, means that our own timers were stopped. */
const STALL = 500;
const GRACE = 1000;
const MIN_CHANCES = 4;
/** A throttle that has begun to close needs more round trips to go by than pings usually give. */
const EAGER_PING_INTERVAL = 50;

/** When to ping, and when to give a silent peer up. */
export class Liveness {
  pingInterval = 500;
  #limit = 32;
  #minimum = 5000;
  #maximum = 30_000;
  #answeredAt: number;
  #waitingSince = Infinity;
  #graceUntil = -Infinity;
  #stalls = 0;

  constructor(now: number) {
    this.#answeredAt = now;
  }

  pingAt(isEager: boolean): number {
    return this.#answeredAt + Math.min(this.pingInterval, isEager ? EAGER_PING_INTERVAL : Infinity);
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
    this.#stalls = 0;
  }

  wait(now: number): void {
    this.#waitingSince = Math.min(this.#waitingSince, now);
  }

  /**
   * A hidden tab or a sleeping machine did not resend and may not have read its answers yet, so the silence
   * proves little. It gets more chances: until the maximum, and a few in any case.
   */
  excuseStall(now: number, dueAt: number): void {
    if (now - dueAt < STALL) return;
    if (++this.#stalls <= MIN_CHANCES || now < this.#waitingSince + this.#maximum)
      this.#graceUntil = now + GRACE;
  }

  deadline(resendTimeout: number): number {
    const patience = Math.min(this.#maximum, Math.max(this.#minimum, this.#limit * resendTimeout));
    return Math.max(this.#waitingSince + patience, this.#graceUntil);
  }
}
