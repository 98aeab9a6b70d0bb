import { LobbyError } from "../../../session/lobby-error.ts";
import type { HostStatus } from "../../../session/rendezvous.ts";
import type { NostrContext } from "../context.ts";
import type { KeyPair } from "../crypto/key-pair.ts";
import { addressOf } from "../names.ts";
import { Announcer, type Announcement } from "./announcer.ts";
import { LIFETIME } from "./freshness.ts";
import type { LobbyWatch } from "./lobby-watch.ts";
import { hostKeyOf, type ListingRecord } from "./record.ts";
import { outranks } from "./succession.ts";
import { standingAfter, type Standing } from "./tickets.ts";

export const statusOf = (record: ListingRecord): HostStatus => ({
  host: addressOf(hostKeyOf(record)),
  epoch: record.epoch,
  presence: record.presence,
});

/** Decides whether this machine may hold its lobby's listing, and announces it while it does. */
export class ListingHolder {
  readonly #context: NostrContext;
  readonly #keys: KeyPair;
  readonly #watch: LobbyWatch;
  readonly #onRival: () => void;
  /** Made when first needed, since most machines never host. */
  #announcer: Announcer | undefined;
  /** The best of other hosts' records that has a ticket for us, and whether we have yet stood on it. */
  #offer: { record: ListingRecord; standing: Standing; isNew: boolean } | undefined;
  #withdrawals = 0;

  constructor(context: NostrContext, keys: KeyPair, watch: LobbyWatch, onRival: () => void) {
    this.#context = context;
    this.#keys = keys;
    this.#watch = watch;
    this.#onRival = onRival;
    watch.listeners.add("record", (record) => this.consider(record));
  }

  get announcement(): Announcement | undefined {
    return this.#announcer?.wanted;
  }

  /** For a lobby's first host, who needs no ticket. */
  found(): void {
    this.#standOn({
      founder: this.#keys.publicKey,
      chain: [],
      serial: 0,
      createdAt: Math.round(this.#context.date()),
    });
  }

  /** Keeps a ticket that the record has for us, and gives way if it is a stronger claim than ours. */
  consider(record: ListingRecord): void {
    const { code } = this.#watch;
    if (!code || hostKeyOf(record) === this.#keys.publicKey) return;
    const standing = standingAfter(record, code, this.#keys.publicKey);
    if (standing && (!this.#offer || outranks(record, this.#offer.record)))
      this.#offer = { record, standing, isNew: true };

    const announcer = this.#announcer;
    if (!announcer?.wanted) return;
    const { epoch } = announcer.wanted;
    // The former host's last words, which the heir had not waited for.
    if (record.presence === "away" && record.epoch < epoch) return;
    if (!outranks(record, announcer.claim(epoch))) return announcer.reassert();
    announcer.stop();
    this.#onRival();
  }

  /** Gives the host who has the listing, or undefined if it is ours. */
  async hold(wanted: Announcement): Promise<HostStatus | undefined> {
    const withdrawals = this.#withdrawals;
    if (!this.#announcer && !this.#offer) await this.#watch.refresh();
    if (withdrawals !== this.#withdrawals) throw new LobbyError("closed");
    this.#takeOffer(wanted.epoch);
    const announcer = this.#announcer;
    if (!announcer) throw new LobbyError("unreachable", "the last host's ticket has not reached the relays");
    const { best, seenAt } = this.#watch;
    const isRival =
      best && hostKeyOf(best) !== this.#keys.publicKey && outranks(best, announcer.claim(wanted.epoch));
    // A rival that has been silent may be dead. If not, it answers our claim.
    if (isRival && (best.presence === "closed" || this.#context.clock.now() - seenAt < LIFETIME))
      return statusOf(best);
    await announcer.announce(wanted);
    return undefined;
  }

  async withdraw(presence: "away" | "closed"): Promise<void> {
    this.#withdrawals++;
    await this.#announcer?.withdraw(presence);
  }

  #takeOffer(epoch: number): void {
    const offer = this.#offer;
    if (!offer?.isNew || this.#announcer?.wanted || offer.record.epoch >= epoch) return;
    offer.isNew = false;
    this.#standOn(offer.standing);
  }

  #standOn(standing: Standing): void {
    this.#announcer ??= new Announcer(this.#context, this.#keys, this.#watch);
    this.#announcer.standOn(standing);
  }
}
