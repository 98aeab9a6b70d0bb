import type { TimeoutOptions } from "./peer.ts";
import { MIN_STALL_CHANCES, PING_INTERVAL, STALL, STALL_GRACE } from "./tuning.ts";

/** When to give a silent peer up. */
export interface Liveness extends Required<TimeoutOptions> {
  pingInterval: number;
  answeredAt: number;
  answer(now: number): void;
  /** We expect an answer. */
  wait(now: number): void;
  /** `dueAt` is when the connection had asked to be serviced. */
  excuse(now: number, dueAt: number): void;
  dueAt(resendTimeout: number): number;
}

export function createLiveness(createdAt: number): Liveness {
  let waitingSince = Infinity;
  let graceUntil = -Infinity;
  let stalls = 0;

  const liveness: Liveness = {
    limit: 32,
    minimum: 5000,
    maximum: 30_000,
    pingInterval: PING_INTERVAL,
    answeredAt: createdAt,
    answer(now) {
      liveness.answeredAt = graceUntil = now;
      waitingSince = Infinity;
      stalls = 0;
    },
    wait(now) {
      waitingSince = Math.min(waitingSince, now);
    },
    // A hidden tab or a sleeping machine did not resend and may not have read its answers yet, so the
    // silence proves little. It gets more chances: until the maximum, and a few in any case.
    excuse(now, dueAt) {
      if (now - dueAt < STALL) return;
      if (++stalls <= MIN_STALL_CHANCES || now < waitingSince + liveness.maximum)
        graceUntil = now + STALL_GRACE;
    },
    dueAt(resendTimeout) {
      const patience = Math.min(liveness.maximum, Math.max(liveness.minimum, liveness.limit * resendTimeout));
      return Math.max(waitingSince + patience, graceUntil);
    },
  };
  return liveness;
}
