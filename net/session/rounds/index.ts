export type { TieRule } from "./record.ts";
export { makeRounds } from "./rounds.ts";
export type { AsPlayer, RoundActions, Rounds, RoundsOptions, StartOptions, VoteOptions } from "./types.ts";
export type { Vote, VoteChoice } from "./voting.ts";
