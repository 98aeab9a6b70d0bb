import type { Translate } from "../../../src/i18n/translate.ts";
import { MAX_LOBBY_NAME } from "../../../src/online/limits.ts";
import { votesToKick, type Vote } from "../../../src/online/net-types.ts";
import { plainText } from "../../../src/online/plain-text.ts";
import { isolated } from "../base/isolated.ts";

export interface VoteWording {
  t: Translate;
  /** Whom a kick vote is about. */
  targetName: string;
  label?: (text: string, vote: Vote) => string;
}

const gameWords = (vote: Vote, text: string, { label }: VoteWording): string =>
  label?.(text, vote) ?? plainText(text.slice(0, MAX_LOBBY_NAME));

export function questionWords(vote: Vote, wording: VoteWording): string {
  const { t, targetName } = wording;
  if (vote.target === undefined) return gameWords(vote, vote.topic, wording);
  return t("Kick {name} from the lobby?", { name: isolated(targetName) });
}

export function choiceWords(vote: Vote, choice: string, wording: VoteWording): string {
  const { t } = wording;
  if (vote.target === undefined) return gameWords(vote, choice, wording);
  return choice === "yes" ? t("Yes") : t("No");
}

/** The rule that will decide the vote, or its result. */
export function standingWords(vote: Vote, wording: VoteWording): string {
  const { t, targetName } = wording;
  if (vote.target !== undefined) {
    const name = isolated(targetName);
    if (vote.winner === undefined)
      return t("Votes needed to kick: {count}", { count: votesToKick(vote.voters.length) });
    return vote.winner === "yes" ? t("{name} was kicked.", { name }) : t("{name} is not kicked.", { name });
  }
  if (vote.winner !== undefined)
    return t("The winner is {choice}.", { choice: isolated(choiceWords(vote, vote.winner, wording)) });
  return vote.ties === "random" ? t("A tie is decided by lot.") : t("In a tie, the first in the list wins.");
}
