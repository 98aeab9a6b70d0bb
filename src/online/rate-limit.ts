/** A token bucket. Each call of the result spends one token, and says whether there was one. */
export function makeRateLimit(burst: number, perSecond: number): () => boolean {
  let tokens = burst;
  let countedAt = performance.now();
  return () => {
    const now = performance.now();
    tokens = Math.min(burst, tokens + ((now - countedAt) / 1000) * perSecond);
    countedAt = now;
    if (tokens < 1) return false;
    tokens--;
    return true;
  };
}
