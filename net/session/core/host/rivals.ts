import { Backoff } from "../backoff.ts";
import type { Machine } from "../machine.ts";
import type { Claim, Status } from "../wire/frames.ts";
import { mustYield } from "./contest.ts";
import type { Guests } from "./guests.ts";
import type { Lister } from "./lister.ts";

/** How long the guests get to say whom they follow. */
const COUNT_TIME = 750;
/** How long their answers count, and how long a rival is remembered after the last sign of it. */
const ANSWER_LIFE = 2000;
const RIVAL_LIFE = 4000;

/** Says that this machine hosts, and finds out who must step down when another says so too. */
export class Rivals {
  readonly #machine: Machine;
  readonly #guests: Guests;
  readonly #lister: Lister;
  readonly #isConfirmed: boolean;
  readonly #rivals = new Map<string, { seenAt: number; telling: Backoff }>();
  /** When each guest last said that it follows this host. */
  readonly #followers = new Map<string, number>();
  #countingSince: number | undefined;

  constructor(machine: Machine, guests: Guests, lister: Lister, isConfirmed: boolean) {
    this.#machine = machine;
    this.#guests = guests;
    this.#lister = lister;
    this.#isConfirmed = isConfirmed;
  }

  add(address: string): void {
    const { now, goodbyes } = this.#machine;
    if (address === this.#machine.address || goodbyes.has(address)) return;
    const telling = this.#rivals.get(address)?.telling ?? new Backoff(500, 2000);
    this.#rivals.set(address, { seenAt: now, telling });
    this.#countingSince ??= now;
  }

  /** Gives whether this host must step down for the sender. */
  receiveStatus(from: string, status: Status, isTold: boolean): boolean {
    const machine = this.#machine;
    const { claim, standing, host, epoch, relation } = status;
    const isFollowing = standing === "following" && this.#guests.all.has(from);
    if (isFollowing && host === machine.address) this.#followers.set(from, machine.now);
    else this.#followers.delete(from);
    if (claim) this.add(from);
    else if (isFollowing) this.add(host);
    if (status.wantsReply) this.#report(from, false, isTold);

    const { size, ...own } = this.#claimTo(from);
    if (!claim || claim.size === null || size === null) return false;
    return mustYield(
      {
        ...own,
        size,
        address: machine.address,
        epoch: machine.lobby.epoch,
        relation: machine.relationTo(from),
      },
      { ...claim, size: claim.size, address: from, epoch, relation, isListed: this.#lister.holder === from },
    );
  }

  /** Call a few times a second. Calls the guests that are awaited, and while there is a rival, asks everyone. */
  announce(): void {
    const { now } = this.#machine;
    for (const [address, { seenAt, telling }] of this.#rivals) {
      if (now - seenAt > RIVAL_LIFE) this.#rivals.delete(address);
      else this.#report(address, true, telling.take(now));
    }
    if (this.#rivals.size === 0) this.#countingSince = undefined;
    for (const [address, state] of this.#guests.all) {
      if (this.#rivals.has(address)) continue;
      if (state.name === "awaited") this.#report(address, true, state.telling.take(now));
      else if (this.#rivals.size > 0) this.#report(address, true, false);
    }
  }

  #report(to: string, wantsReply: boolean, mayTell: boolean): void {
    const { address: host, links } = this.#machine;
    if (!mayTell && !links.isLive(to)) return;
    this.#machine.sendStatus(
      to,
      { standing: "hosting", host, wantsReply, heir: null, claim: this.#claimTo(to) },
      mayTell,
    );
  }

  #claimTo(to: string): Claim {
    const machine = this.#machine;
    const isServing = !!this.#guests.streamOf(to);
    const claim = { isServing, isConfirmed: this.#isConfirmed, isListed: this.#lister.isListed };
    if (this.#countingSince === undefined || machine.since(this.#countingSince) < COUNT_TIME)
      return { ...claim, size: null, isUnanimous: false };
    const others = [...this.#guests.all.keys()].filter((each) => each !== to);
    const following = others.filter(
      (each) => machine.now - (this.#followers.get(each) ?? -Infinity) < ANSWER_LIFE,
    );
    return {
      ...claim,
      size: 1 + following.length,
      isUnanimous: others.length > 0 && following.length === others.length,
    };
  }
}
