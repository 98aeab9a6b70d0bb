import type { Claim, Relation } from "../wire/frames.ts";

/** One of two machines that both host the same lobby. */
export interface Side extends Omit<Claim, "isServing" | "size"> {
  address: string;
  epoch: number;
  size: number;
  /** The other side, to this one. */
  relation: Relation;
}

/** A stranger's word is not enough to make a host step down, but the directory's is. */
const mayYield = (side: Side, to: Side): boolean =>
  side.relation === "member" || to.isListed || (side.size === 1 && side.relation === "lost");

/** Whether `own` must step down for `rival`. From the same facts, exactly one of them must, or neither may. */
export function mustYield(own: Side, rival: Side): boolean {
  if (!mayYield(own, rival) || !mayYield(rival, own)) return mayYield(own, rival);
  const canMerge = own.relation === "member" && rival.relation === "member";
  const strength = (side: Side): number[] =>
    (canMerge
      ? [side.isUnanimous, side.size, side.isConfirmed, side.epoch]
      : [side.size > 1, side.isListed, side.epoch]
    ).map(Number);
  const [ours, theirs] = [strength(own), strength(rival)];
  // No single guest can depose a host whom all the others follow, whatever it claims.
  if (canMerge && own.isUnanimous && !rival.isListed) return false;
  // By that rule this rival will stay, even if its side is the smaller.
  if (canMerge && rival.isUnanimous && rival.isListed) return true;
  const index = ours.findIndex((value, at) => value !== theirs[at]);
  return index < 0 ? own.address > rival.address : ours[index]! < theirs[index]!;
}
