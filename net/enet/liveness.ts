import type { TimeoutOptions } from "./peer.ts";
import { MIN_STALL_CHANCES, PING_INTERVAL, STALL, STALL_GRACE } from "./tuning.ts";

/** When to ping, and when to give a silent peer up. */
export class Liveness {
  readonly timeouts: Required<TimeoutOptions> = { limit: 32, minimum: 5000, maximum: 30_000 };
  pingInterval = PING_INTERVAL;
  answeredAt: number;
  /** Since when we have expected an acknowledgement. */
  #waitingSince = Infinity;
  /** No timeout comes before this. */
  #graceUntil = -Infinity;
  #stalls = 0;

  constructor(now: number) {
    this.answeredAt = now;
  }

  answered(now: number): void {
    this.answeredAt = this.#graceUntil = now;
    this.#waitingSince = Infinity;
    this.#stalls = 0;
  }

  startWaiting(now: number): void {
    this.#waitingSince = Math.min(this.#waitingSince, now);
  }

  /**
   * A frozen tab or a sleeping machine, whose timer comes long after `dueAt`, did not resend and may not have read
   * its acknowledgements yet. So the peer gets more chances: until the maximum, and a few in any case.
   */
  allowForStall(now: number, dueAt: number): void {
    if (now - dueAt < STALL) return;
    if (++this.#stalls <= MIN_STALL_CHANCES || now < this.#waitingSince + this.timeouts.maximum)
      this.#graceUntil = now + STALL_GRACE;
  }

  deadline(resendTimeout: number): number {
    const { limit, minimum, maximum } = this.timeouts;
    const patience = Math.min(maximum, Math.max(minimum, limit * resendTimeout));
    return Math.max(this.#graceUntil, this.#waitingSince + patience);
  }
}
