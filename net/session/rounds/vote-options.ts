import { checkInteger } from "../../enet/checks.ts";
import { checkText } from "../checks.ts";
import { MAX_NAME } from "../limits.ts";
import { MAX_CHOICES } from "./record.ts";
import type { VoteOptions } from "./types.ts";

const DURATION = 20_000;
/** An hour, for every wait that a game can set. */
export const LONGEST_WAIT = 3_600_000;

/** The options with their defaults. Throws for any that is unusable. */
export function checkVoteOptions(options: VoteOptions): Required<VoteOptions> {
  const { topic, choices, duration = DURATION, ties = "first" } = options;
  if (!Array.isArray(choices) || choices.length < 1 || choices.length > MAX_CHOICES)
    throw new RangeError(`startVote() needs a list of 1 to ${MAX_CHOICES} choices`);
  for (const [index, choice] of choices.entries()) {
    checkText("A vote's choice", choice, MAX_NAME);
    if (choices.indexOf(choice) < index) throw new RangeError(`startVote() has the choice "${choice}" twice`);
  }
  if (ties !== "first" && ties !== "random")
    throw new RangeError(`A vote's ties must be "first" or "random", not "${ties}"`);
  checkText("A vote's topic", topic, MAX_NAME);
  return { topic, choices, ties, duration: checkInteger("A vote's duration", duration, 1, LONGEST_WAIT) };
}
