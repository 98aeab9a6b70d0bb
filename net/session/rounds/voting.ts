import type { Player } from "../types.ts";
import { marksOf, type TieRule, type VoteRecord } from "./record.ts";

/** In a kick vote "no" comes first, so that it wins a tie. */
export const KICK_CHOICES = ["no", "yes"];
/** One player alone never votes another out. */
const FEWEST_KICK_VOTERS = 2;
/** Milliseconds that a player waits after their kick vote before calling another. */
const KICK_VOTE_PAUSE = 30_000;

/** One thing to vote for, and how it stands. */
export interface VoteChoice {
  /** As given to `startVote`. A kick vote has "no" and "yes". */
  readonly choice: string;
  /** How many vote for it. It is final once the vote is over. */
  readonly count: number;
  /** The ids of the players in the lobby who vote for it. */
  readonly voters: readonly number[];
}

/** A vote as every machine sees it. */
export interface Vote {
  /** Counted from 1 in each lobby. */
  readonly id: number;
  /** As given to `startVote`; "kick" for a kick vote. */
  readonly topic: string;
  /** The live tallies, in the order given. */
  readonly choices: readonly VoteChoice[];
  /** The ids of those who may vote: every player, but for those on the machine that would be kicked. */
  readonly voters: readonly number[];
  /** How a tie is decided. */
  readonly ties: TieRule;
  /** When it ends at the latest, on `session.now()`. It ends earlier if everyone has voted. */
  readonly deadline: number;
  /** The id of the player who called it. */
  readonly caller: number;
  /** The id of the player whom it would kick, in a kick vote. */
  readonly target: number | undefined;
  /** The choice that won, once the vote is over. */
  readonly winner: string | undefined;
  /** When it ended, on `session.now()`. */
  readonly endedAt: number | undefined;
}

function votersOf(target: number | null, players: readonly Player[]): Player[] {
  const accused = players.find(({ id }) => id === target);
  return players.filter(({ machine }) => machine !== accused?.machine);
}

export function countVote(record: VoteRecord, players: readonly Player[]): Vote {
  const { id, topic, ties, deadline, caller, target, result } = record;
  const voters = votersOf(target, players);
  const choices = record.choices.map((choice, index) => {
    const ids = voters
      .filter(
        (voter) => marksOf(voter).paddockBallot?.[0] === id && marksOf(voter).paddockBallot?.[1] === choice,
      )
      .map((voter) => voter.id);
    return { choice, voters: ids, count: result ? (result.tallies[index] ?? 0) : ids.length };
  });
  return {
    ...{ id, topic, ties, deadline, caller, choices },
    voters: voters.map((voter) => voter.id),
    target: target ?? undefined,
    winner: result?.winner,
    endedAt: result?.endedAt,
  };
}

/** A kick needs more than half of those who may vote, so not voting counts against it. */
export const votesToKick = (voters: number): number =>
  Math.max(FEWEST_KICK_VOTERS, Math.floor(voters / 2) + 1);

function mostVoted({ choices, ties }: Vote, random: () => number): string {
  const most = Math.max(...choices.map(({ count }) => count));
  const tied = choices.filter(({ count }) => count === most);
  return tied[ties === "random" ? Math.floor(random() * tied.length) : 0]!.choice;
}

/** The winner, if the vote is decided. */
function decide(
  vote: Vote,
  players: readonly Player[],
  now: number,
  random: () => number,
): string | undefined {
  const cast = vote.choices.reduce((sum, { count }) => sum + count, 0);
  const missing = now >= vote.deadline ? 0 : vote.voters.length - cast;
  if (vote.target === undefined) return missing === 0 ? mostVoted(vote, random) : undefined;

  if (!players.some(({ id }) => id === vote.target)) return "no";
  const yes = vote.choices.find(({ choice }) => choice === "yes")?.count ?? 0;
  const needed = votesToKick(vote.voters.length);
  if (yes >= needed) return "yes";
  return yes + missing < needed ? "no" : undefined;
}

/** Gives the vote its result once it is decided, and otherwise returns it as it is. */
export function settleVote(
  record: VoteRecord,
  players: readonly Player[],
  now: number,
  random: () => number,
): VoteRecord {
  if (record.result) return record;
  const vote = countVote(record, players);
  const winner = decide(vote, players, now, random);
  if (winner === undefined) return record;
  return { ...record, result: { winner, tallies: vote.choices.map(({ count }) => count), endedAt: now } };
}

/** Why `caller` may not call a vote to kick the player `targetId` now, if they may not. */
export function objectionToKickVote(
  last: VoteRecord | null,
  players: readonly Player[],
  { caller, targetId, now }: { caller: Player; targetId: unknown; now: number },
): string | undefined {
  const target = players.find(({ id }) => id === targetId);
  if (!target) return "there is no such player";
  if (!players.some(({ id }) => id === caller.id)) return "spectators do not vote";
  if (target.machine === caller.machine) return "that player is on this machine";
  if (players.some((player) => player.isHost && player.machine === target.machine))
    return "the host cannot be voted out";
  if (votersOf(target.id, players).length < FEWEST_KICK_VOTERS) return "there are too few players";
  if (!last) return undefined;
  if (!last.result) return "another vote is open";
  const isTooSoon =
    last.target !== null && last.caller === caller.id && now < last.result.endedAt + KICK_VOTE_PAUSE;
  return isTooSoon ? "this player called one a moment ago" : undefined;
}
