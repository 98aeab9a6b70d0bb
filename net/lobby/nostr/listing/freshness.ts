import type { ListingRecord } from "./record.ts";

/** Three a minute, which leaves room for answers to roll calls. */
export const HEARTBEAT_INTERVAL = 21_000;
/** A listing leaves the list this long after it was published. */
export const LIFETIME = 27_000;
/** Clocks this close are taken to be the same clock. */
export const CLOCK_TOLERANCE = 2000;
/** Even a lobby that no one looks for is published this often, so that relays keep it. */
export const RENEWAL_INTERVAL = 600_000;

/**
 * Milliseconds until a listing lapses, or 0 if it has. Relays keep events long after their hosts have gone, and
 * hosts' clocks differ from ours, so only a signed stamp that is recent by our own clock shows that a host is there.
 */
export function timeLeft({ stamps }: ListingRecord, date: number): number {
  const ages = stamps.map((stamp) => date - stamp).filter((age) => age >= -CLOCK_TOLERANCE);
  return Math.max(0, LIFETIME - Math.max(0, Math.min(...ages)));
}
