import type { Player, Untyped } from "../types.ts";
import type { TieRule } from "./record.ts";
import type { Vote } from "./voting.ts";

/** How rounds and votes are run. The options of whoever is host count, so give all machines the same. */
export interface RoundsOptions {
  /** How long a round waits for players who are still loading, in milliseconds; 30,000 by default. */
  loadLimit?: number;
  /** Milliseconds from the end of loading to the start moment; 3,000 by default. */
  countdown?: number;
  /** Lets any player call a vote to kick another. Off by default. */
  kickVotes?: boolean;
}

/** What `start` takes. */
export interface StartOptions {
  /** Lets players join during the round. By default the lobby is closed until `finish`. */
  keepOpen?: boolean;
}

/** What `startVote` takes. */
export interface VoteOptions {
  /** What the vote is about, such as "track". At most 64 characters. */
  topic: string;
  /** From 1 to 64 different texts, each of at most 64 characters. */
  choices: readonly string[];
  /** Milliseconds until the deadline; 20,000 by default. */
  duration?: number;
  /** `"first"` by default. If nobody votes, all choices are tied. */
  ties?: TieRule;
}

/** Names one of this machine's players. */
export interface AsPlayer {
  /** The player's id; this machine's first player by default. */
  as?: number;
}

/** What a machine can do about rounds and votes. */
export interface RoundActions {
  /** Marks a player of this machine as ready for the next round, or as not ready. */
  setReady(ready: boolean, options?: AsPlayer): void;
  /** Host only: begins a round for everyone. They then load, and call `setLoaded`. */
  start(options?: StartOptions): void;
  /** Says that this machine has loaded the round. */
  setLoaded(): void;
  /** Host only: ends the round. No one is ready for the next. */
  finish(): void;
  /** Host only: opens a vote, in place of any that is open. */
  startVote(options: VoteOptions): void;
  /** Whether this machine may call a vote to kick that player now. */
  canStartKickVote(playerId: number): boolean;
  /** Calls a vote to kick a player, and votes for it. Throws unless `canStartKickVote`. */
  startKickVote(playerId: number): void;
  /** Votes, or changes a vote. It does nothing once the vote is over. */
  castVote(choice: string, options?: AsPlayer): void;
  /** Calls `listener` on this machine whenever a vote ends. Returns a function that stops it. */
  watchVoteEnd(listener: (vote: Vote) => void): () => void;
}

/** The rounds and votes of one session. Its `change` notice says when to read the properties again. */
export interface Rounds<Data = Untyped> extends RoundActions {
  /** The number of the round being played, counted from 1, or `undefined` between rounds. */
  readonly round: number | undefined;
  /** The players who had a seat when this round began, and still have. */
  readonly starters: readonly Player<Data>[];
  /** The starters who have not yet called `setLoaded`. */
  readonly loading: readonly Player<Data>[];
  /** When the round stops waiting for them, on `session.now()`; `undefined` unless it is waiting. */
  readonly loadDeadline: number | undefined;
  /** The start moment, on `session.now()`; `undefined` between rounds and while someone is waited for. */
  readonly startsAt: number | undefined;
  /** The vote that is open, or else the last one. */
  readonly vote: Vote | undefined;
  /** Whether a player is ready for the next round. */
  isReady(player: Player<Data>): boolean;
}
