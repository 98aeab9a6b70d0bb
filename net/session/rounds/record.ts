import type { Player } from "../types.ts";

/** Who wins among choices with equally many votes: the one listed `"first"`, or one drawn at `"random"`. */
export type TieRule = "first" | "random";

export interface VoteRecord {
  /** Counted from 1 in each lobby. */
  id: number;
  topic: string;
  choices: string[];
  ties: TieRule;
  deadline: number;
  /** The player who called it. */
  caller: number;
  /** The player whom it would kick, in a kick vote. */
  target: number | null;
  /** Null while the vote is open. */
  result: { winner: string; tallies: number[]; endedAt: number } | null;
}

/**
 * Kept in the state under the key `paddock`, so that a late joiner and a new host have it too.
 * All times are those of `session.now()`.
 */
export interface RoundsRecord {
  /** The round being played, or the last one. */
  round: number;
  playing: boolean;
  /** Starting closed the lobby, so finishing opens it. */
  reopen: boolean;
  /** The players who had a seat when the round began. */
  starters: number[];
  loadDeadline: number;
  /** Milliseconds from the end of loading to the start. */
  countdown: number;
  /** Null while someone is still waited for. */
  startsAt: number | null;
  vote: VoteRecord | null;
}

/**
 * What a player says, kept in their own data, which no other guest can write and which outlives a host.
 * Each mark names the round or vote that it is for, so none has to be cleared.
 */
export interface Marks {
  /** The round that the player is ready for. */
  paddock: number;
  paddockLoaded: number;
  paddockBallot: [vote: number, choice: string];
}

export const marksOf = (player: Player): Partial<Marks> => player.data ?? {};

export const MAX_CHOICES = 64;

// The host is only another player, so nothing in the record is taken on trust.
const fieldsOf = (value: unknown): Record<string, unknown> => Object(value) as Record<string, unknown>;
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isText = (value: unknown): value is string => typeof value === "string";
const numberOr = <T>(value: unknown, fallback: T): number | T => (isNumber(value) ? value : fallback);
const listOf = <T>(value: unknown, isItem: (item: unknown) => item is T): T[] =>
  Array.isArray(value) ? value.filter(isItem) : [];

function readResult(value: unknown): VoteRecord["result"] {
  const { winner, tallies, endedAt } = fieldsOf(value);
  return isText(winner)
    ? { winner, tallies: listOf(tallies, isNumber), endedAt: numberOr(endedAt, 0) }
    : null;
}

function readVote(value: unknown): VoteRecord | null {
  const { id, topic, choices, ties, deadline, caller, target, result } = fieldsOf(value);
  const texts = [...new Set(listOf(choices, isText))].slice(0, MAX_CHOICES);
  if (!isNumber(id) || !isText(topic) || !isNumber(deadline) || texts.length === 0) return null;
  return {
    id,
    topic,
    choices: texts,
    ties: ties === "random" ? ties : "first",
    deadline,
    caller: numberOr(caller, 0),
    target: numberOr(target, null),
    result: readResult(result),
  };
}

export function readRecord(value: unknown): RoundsRecord {
  const { round, playing, reopen, starters, loadDeadline, countdown, startsAt, vote } = fieldsOf(value);
  return {
    round: Number.isSafeInteger(round) ? (round as number) : 0,
    playing: playing === true,
    reopen: reopen === true,
    starters: listOf(starters, isNumber),
    loadDeadline: numberOr(loadDeadline, 0),
    countdown: numberOr(countdown, 0),
    startsAt: numberOr(startsAt, null),
    vote: readVote(vote),
  };
}
