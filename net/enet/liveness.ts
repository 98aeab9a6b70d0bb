import type { TimeoutOptions } from "./peer.ts";
import type { Timed } from "./timer-heap.ts";
import { MIN_STALL_CHANCES, STALL, STALL_GRACE } from "./tuning.ts";

/** When to ping, and when to give a silent peer up. */
export interface Liveness extends Required<TimeoutOptions>, Timed {
  pingInterval: number;
  answeredAt: number;
  /** Since when we have expected an answer. */
  quietAt: number;
  /** No timeout comes before this. */
  graceAt: number;
  stalls: number;
}

export function countAnswer(state: Liveness, now: number): void {
  state.answeredAt = state.graceAt = now;
  state.quietAt = Infinity;
  state.stalls = 0;
}

/**
 * A hidden tab or a sleeping machine did not resend and may not have read its answers yet, so the silence
 * proves little. It gets more chances: until the maximum, and a few in any case.
 */
export function excuseStall(state: Liveness, now: number): void {
  if (now - state.dueAt < STALL) return;
  if (++state.stalls <= MIN_STALL_CHANCES || now < state.quietAt + state.maximum)
    state.graceAt = now + STALL_GRACE;
}

export const timeoutAt = (state: Liveness, resendTimeout: number): number =>
  Math.max(
    state.graceAt,
    state.quietAt + Math.min(state.maximum, Math.max(state.minimum, state.limit * resendTimeout)),
  );
