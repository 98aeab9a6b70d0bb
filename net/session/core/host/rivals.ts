import { Backoff } from "../backoff.ts";
import type { Machine } from "../machine.ts";
import type { Claim, Relation, Status } from "../wire/frames.ts";

/** How long the guests get to say whom they follow. */
const COUNT_TIME = 750;
/** How long their answers count, and how long a rival is remembered after the last sign of it. */
const ANSWER_LIFE = 2000;
const RIVAL_LIFE = 4000;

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
  const index = ours.findIndex((value, at) => value !== theirs[at]);
  return index < 0 ? own.address > rival.address : ours[index]! < theirs[index]!;
}

/** The other machines that are said to host this lobby, and the count of this host's side against them. */
export class Rivals {
  readonly #machine: Machine;
  readonly #rivals = new Map<string, { seenAt: number; telling: Backoff }>();
  /** When each guest last said that it follows this host. */
  readonly #followers = new Map<string, number>();
  #countingSince: number | undefined;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  get isAny(): boolean {
    return this.#countingSince !== undefined;
  }

  has(address: string): boolean {
    return this.#rivals.has(address);
  }

  add(address: string): void {
    const { now } = this.#machine;
    const telling = this.#rivals.get(address)?.telling ?? new Backoff(500, 2000);
    this.#rivals.set(address, { seenAt: now, telling });
    this.#countingSince ??= now;
  }

  noteAnswer(from: string, { standing, host }: Status): void {
    if (standing === "following" && host === this.#machine.address)
      this.#followers.set(from, this.#machine.now);
    else this.#followers.delete(from);
  }

  /** This host's side, as it is told to `rival`. */
  count(rival: string): Pick<Claim, "size" | "isUnanimous"> {
    const machine = this.#machine;
    if (this.#countingSince === undefined || machine.since(this.#countingSince) < COUNT_TIME)
      return { size: null, isUnanimous: false };
    const guests = Object.keys(machine.lobby.machines).filter(
      (each) => each !== machine.address && each !== rival,
    );
    const following = guests.filter(
      (each) => machine.now - (this.#followers.get(each) ?? -Infinity) < ANSWER_LIFE,
    );
    return {
      size: 1 + following.length,
      isUnanimous: guests.length > 0 && following.length === guests.length,
    };
  }

  /** The rivals to send a status to now, each with whether the directory may carry it. */
  due(): [address: string, mayTell: boolean][] {
    const { now } = this.#machine;
    for (const [address, { seenAt }] of this.#rivals)
      if (now - seenAt > RIVAL_LIFE) this.#rivals.delete(address);
    if (this.#rivals.size === 0) this.#countingSince = undefined;
    return [...this.#rivals].map(([address, { telling }]) => [address, telling.take(now)]);
  }
}
