import type { Player } from "../types.ts";
import { isWaitingForLoad, settleBarrier } from "./barrier.ts";
import type { RoundsRecord } from "./record.ts";
import { settleVote } from "./voting.ts";

export interface Ruling {
  /** The same object if nothing has changed. */
  record: RoundsRecord;
  /** A player who has been voted out and is still here. */
  votedOut: Player | undefined;
  /** When to rule again even if nothing else happens. */
  deadline: number;
}

/**
 * What the host has to do now. It follows from the record, the roster and the time alone, so a new host
 * carries on exactly where the last one stopped.
 */
export function rule(
  before: RoundsRecord,
  players: readonly Player[],
  now: number,
  random: () => number,
): Ruling {
  const loaded = settleBarrier(before, players, now);
  const vote = before.vote && settleVote(before.vote, players, now, random);
  const record = vote === before.vote ? loaded : { ...loaded, vote };
  return {
    record,
    votedOut: vote?.result?.winner === "yes" ? players.find(({ id }) => id === vote.target) : undefined,
    deadline: Math.min(
      isWaitingForLoad(record) ? record.loadDeadline : Infinity,
      vote && !vote.result ? vote.deadline : Infinity,
    ),
  };
}
