import type { Curve } from "../crypto/key-pair.ts";
import { addressOf } from "../names.ts";
import { hostKeyOf, isSignedByHost, type ListingRecord, type SignedRecord } from "./record.ts";

/**
 * Who may hold a lobby's listing, with no server to decide. A host signs a ticket for each member. An heir
 * publishes with its ticket added to the chain, which so leads back to the key that the lobby's id is a hash of.
 */
export type Claim = Pick<ListingRecord, "founder" | "chain" | "serial" | "epoch" | "revision" | "presence">;

/** What a host signs to let the holder of `key` follow it. `place` is the host's own in the chain. */
export const ticketText = (founder: string, place: number, serial: number, key: string): string =>
  `paddock ticket ${founder} ${place} ${serial} ${key}`;

/** Whether the record comes from the lobby's first host, or from someone to whom it passed. */
export async function isAuthentic(curve: Curve, signed: SignedRecord): Promise<boolean> {
  const { founder, chain } = signed.record;
  if (!(await isSignedByHost(curve, signed))) return false;
  for (const [place, { key, serial, ticket }] of chain.entries()) {
    const giver = chain[place - 1]?.key ?? founder;
    if (!(await curve.verify(giver, ticketText(founder, place, serial, key), ticket))) return false;
  }
  return true;
}

/** Positive if `one` rests on a later serial than `other`, at the last host that the two have in common. */
function compareSerials(one: Claim, other: Claim): number {
  for (let place = 0; ; place++) {
    const [link, otherLink] = [one.chain[place], other.chain[place]];
    const difference = (link ?? one).serial - (otherLink ?? other).serial;
    if (difference !== 0 || !link || link.key !== otherLink?.key) return difference;
  }
}

/** Of two authentic claims to one lobby, whether `one` replaces `other`. */
export function outranks(one: Claim, other: Claim): boolean {
  const [key, otherKey] = [hostKeyOf(one), hostKeyOf(other)];
  if (key === otherKey) return one.revision > other.revision;
  // A host that has stepped down stands in no later host's way, such as one it had lost and given up on.
  const earlier = one.epoch < other.epoch ? one : other;
  const hasSteppedDown = earlier.presence === "away" && one.epoch !== other.epoch;
  const order = (hasSteppedDown ? 0 : compareSerials(one, other)) || one.epoch - other.epoch;
  return order === 0 ? addressOf(key) < addressOf(otherKey) : order > 0;
}
