/** What a relay's refusal asks of us. */
export type Refusal = "slow-down" | "stay-away" | "wrong-clock" | "other";

/** NIP-01 fixes only the prefixes. The other words are those that relays use for these cases. */
export function classifyRefusal(words: string): Refusal {
  if (/rate.?limit|slow down|too (fast|many)/i.test(words)) return "slow-down";
  if (/created.?at|timestamp|clock|expired|future|in the past|too (old|early|late|far)/i.test(words))
    return "wrong-clock";
  return /^(blocked|restricted|auth-required|pow|mute):/.test(words) ? "stay-away" : "other";
}
