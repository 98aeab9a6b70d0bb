import type { Outgoing } from "./lane.ts";
import { paidAt } from "./pacer.ts";
import { write, type SendQueue } from "./send-queue.ts";
import { MAX_REPEAT_GAP, MAX_REPEAT_SIZE, MIN_REPEAT_GAP, RARE_LOSS, REPEAT_MEMORY } from "./tuning.ts";
import { SEND_RELIABLE } from "./wire.ts";

/** Sends small reliable messages again before anyone knows they were lost, which saves a round trip. */
export interface Repeats extends SendQueue {
  repeats: Outgoing[] | undefined;
  repeatsPaidAt: number;
}

export function repeatAt({ repeats }: Repeats): number {
  let earliest = Infinity;
  repeats?.forEach(({ sentAt, firstSentAt, isSettled }) => {
    if (!isSettled) earliest = Math.min(earliest, sentAt + MAX_REPEAT_GAP * (sentAt > firstSentAt ? 2 : 1));
  });
  return earliest;
}

/** Takes a command that was just sent for the first time, if the link is lossy and the budget allows. */
export function considerRepeating(state: Repeats, command: Outgoing, now: number): void {
  if (now - state.lostAt > REPEAT_MEMORY || command.type !== SEND_RELIABLE || command.size > MAX_REPEAT_SIZE)
    return;
  const { repeatBandwidth } = state.owner.settings;
  const { packetLoss } = state.statistics;
  if (!repeatBandwidth || state.repeatsPaidAt > now) return;
  command.repeats = packetLoss > 0 && packetLoss < RARE_LOSS ? 1 : 2;
  state.repeatsPaidAt = paidAt(state.repeatsPaidAt, command.repeats * command.size, repeatBandwidth, now);
  (state.repeats ??= []).push(command);
}

export function writeRepeats(state: Repeats, now: number): void {
  state.repeats = state.repeats?.filter((command) => {
    if (command.isSettled) return false;
    if (now - command.sentAt < MIN_REPEAT_GAP || !write(state, command, now)) return true;
    state.statistics.bytesRepeated += command.size;
    return --command.repeats > 0;
  });
}
