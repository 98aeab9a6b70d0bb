import type { Outgoing } from "./lane.ts";
import { paidAt } from "./pacer.ts";
import type { PeerStatistics } from "./peer.ts";
import { MAX_REPEAT_GAP, MAX_REPEAT_SIZE, MIN_REPEAT_GAP, RARE_LOSS } from "./tuning.ts";
import { SEND_RELIABLE } from "./wire.ts";

/** Sends small reliable messages again before anyone knows they were lost, which saves a round trip. */
export interface Repeats {
  dueAt(): number;
  /** Takes a command that was just sent for the first time, if it is small and the budget allows. */
  add(command: Outgoing, now: number): void;
  /** Writes what is ready. With no datagram leaving anyway, it waits until something is due. */
  write(now: number, hasRide: boolean): void;
  clear(): void;
}

export function createRepeats(
  stats: PeerStatistics,
  bandwidth: number,
  write: (command: Outgoing) => boolean,
): Repeats {
  let waiting: Outgoing[] = [];
  let budgetAt = -Infinity;

  const dueAt = (): number => {
    let earliest = Infinity;
    for (const { sentAt, firstSentAt, isSettled } of waiting) {
      if (!isSettled) earliest = Math.min(earliest, sentAt + MAX_REPEAT_GAP * (sentAt > firstSentAt ? 2 : 1));
    }
    return earliest;
  };

  return {
    dueAt,
    add(command, now) {
      if (command.type !== SEND_RELIABLE || command.size > MAX_REPEAT_SIZE || !bandwidth || budgetAt > now)
        return;
      command.repeats = stats.packetLoss > 0 && stats.packetLoss < RARE_LOSS ? 1 : 2;
      budgetAt = paidAt(budgetAt, command.repeats * command.size, bandwidth, now);
      waiting.push(command);
    },
    write(now, hasRide) {
      if (waiting.length === 0 || (!hasRide && dueAt() > now)) return;
      waiting = waiting.filter((command) => {
        if (command.isSettled) return false;
        if (now - command.sentAt < MIN_REPEAT_GAP || !write(command)) return true;
        stats.bytesRepeated += command.size;
        return --command.repeats > 0;
      });
    },
    clear() {
      waiting = [];
    },
  };
}
