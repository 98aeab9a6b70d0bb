import type { Listing, Presence } from "../../../session/rendezvous.ts";
import { delay } from "../../delay.ts";
import type { NostrContext } from "../context.ts";
import type { KeyPair } from "../crypto/key-pair.ts";
import { lobbyIdOf, topics } from "../names.ts";
import { RateLimit } from "../relays/rate-limit.ts";
import type { Relay } from "../relays/relay.ts";
import { Heartbeat } from "./heartbeat.ts";
import { ListingPublisher } from "./listing-publisher.ts";
import type { LobbyWatch } from "./lobby-watch.ts";
import type { ListingRecord } from "./record.ts";
import { hearCallsByCode, hearRollCalls } from "./roll-call.ts";
import type { Claim } from "./succession.ts";
import { sealTickets, type Standing } from "./tickets.ts";

/** What the listing should say. */
export interface Announcement extends Omit<Listing, "members"> {
  memberKeys: string[];
  isForming: boolean;
}

/** Keeps a host's listing on the relays, from its first `announce` until it stops or withdraws. */
export class Announcer {
  readonly #context: NostrContext;
  readonly #keys: KeyPair;
  readonly #watch: LobbyWatch;
  readonly #publisher: ListingPublisher;
  readonly #heartbeat: Heartbeat;
  readonly #changes: RateLimit;
  readonly #answersByCode: RateLimit;
  /** Undefined while another host has the listing. */
  #wanted: Announcement | undefined;
  #standing!: Standing;
  /** Who has a ticket of the current serial. */
  #ticketed = new Set<string>();
  #revision = 0;
  #lastChange = Promise.resolve();
  #isChangeWaiting = false;
  #stops: (() => void)[] = [];

  constructor(context: NostrContext, keys: KeyPair, watch: LobbyWatch) {
    this.#context = context;
    this.#keys = keys;
    this.#watch = watch;
    this.#publisher = new ListingPublisher(context, keys, watch.topic);
    this.#heartbeat = new Heartbeat(context.clock, () => this.#repeat());
    this.#changes = new RateLimit(context.clock, 4, 4000);
    this.#answersByCode = new RateLimit(context.clock, 10, 60_000);
  }

  get wanted(): Announcement | undefined {
    return this.#wanted;
  }

  /** What this host would claim the listing with. */
  claim(epoch: number): Claim {
    return { ...this.#standing, epoch, revision: this.#revision, presence: "live" };
  }

  standOn(standing: Standing): void {
    this.#standing = standing;
    this.#ticketed.clear();
  }

  /** Resolves when a relay has the change. Changes that come quickly are published as one. */
  announce(wanted: Announcement): Promise<void> {
    if (JSON.stringify(wanted) === JSON.stringify(this.#wanted)) return this.#lastChange;
    if (!this.#wanted) this.#listen();
    this.#wanted = wanted;
    if (!this.#isChangeWaiting) this.#lastChange = this.#publishChange();
    return this.#lastChange;
  }

  /** Someone with a weaker claim has published one, and must not be the last to be heard. */
  reassert(): void {
    if (this.#wanted) this.#heartbeat.answer();
  }

  /** Publishes that the host has gone, with the tickets that its heir needs. */
  async withdraw(presence: "away" | "closed"): Promise<void> {
    const wanted = this.#wanted;
    if (!wanted) return;
    this.stop();
    if (this.#hasVoidTickets(wanted)) this.#voidTickets();
    await this.#publish(wanted, presence);
  }

  stop(): void {
    this.#wanted = undefined;
    this.#heartbeat.stop();
    for (const stop of this.#stops.splice(0)) stop();
  }

  #listen(): void {
    const context = this.#context;
    const hearCall = (offset: number): void => {
      if (this.#wanted && !this.#wanted.lobby.private) this.#heartbeat.hearCall(offset);
    };
    this.#stops = [
      hearRollCalls(context, topics.game(context.game, context.version), hearCall),
      hearRollCalls(context, topics.lobby(lobbyIdOf(this.#standing.founder)), () => {
        if (!this.#wanted?.lobby.private) this.#heartbeat.answer();
      }),
      hearCallsByCode(context, this.#watch.topic, this.#watch.code!, () => {
        if (this.#answersByCode.take()) this.#repeat();
      }),
      context.pool.listeners.add("resumed", (relay) => void this.#restore(relay)),
    ];
  }

  /** Another host may have taken over while we were out of touch, so the relay is read first. */
  async #restore(relay: Relay): Promise<void> {
    await this.#watch.refresh([relay]).catch(() => {});
    if (!this.#wanted || relay.state !== "ready") return;
    const wait = this.#publisher.resend(relay);
    if (wait > 0) this.#stops.push(this.#context.clock.after(wait, () => this.#publisher.resend(relay)));
  }

  async #publishChange(): Promise<void> {
    const { clock } = this.#context;
    this.#isChangeWaiting = true;
    do await delay(clock, this.#changes.wait);
    while (!this.#changes.take());
    // A host that slept has lost its members, but must not void the ticket of one who has since taken over.
    if (this.#wanted && this.#hasVoidTickets(this.#wanted)) {
      const isInTouch = await this.#watch.refresh().then(
        () => true,
        () => false,
      );
      if (isInTouch && this.#wanted) this.#voidTickets();
    }
    this.#isChangeWaiting = false;
    if (this.#wanted) await this.#publish(this.#wanted, "live");
  }

  #repeat(): void {
    if (this.#wanted) this.#publish(this.#wanted, "live").catch(() => {});
  }

  #hasVoidTickets({ memberKeys }: Announcement): boolean {
    return [...this.#ticketed].some((key) => !memberKeys.includes(key));
  }

  #voidTickets(): void {
    this.standOn({ ...this.#standing, serial: this.#standing.serial + 1 });
  }

  async #publish(wanted: Announcement, presence: Exclude<Presence, "unknown">): Promise<void> {
    const { game, version, date } = this.#context;
    const code = this.#watch.code!;
    const { private: isPrivate, ...summary } = wanted.lobby;
    const isShown = presence === "live" && !isPrivate;
    const record: Omit<ListingRecord, "format" | "sealed"> = {
      ...this.#standing,
      ...this.#heartbeat.stamp(date(), isShown),
      version,
      epoch: wanted.epoch,
      revision: ++this.#revision,
      presence,
      shown: isShown ? { game, lobby: { ...summary, hostName: summary.hostName ?? "" } } : undefined,
      isForming: wanted.isForming,
    };
    if (presence !== "live") this.#heartbeat.stop();
    for (const key of wanted.memberKeys) this.#ticketed.add(key);
    try {
      await this.#publisher.publish(record, sealTickets(this.#keys, this.#standing, { ...wanted, code }));
      this.#lastChange = this.#isChangeWaiting ? this.#lastChange : Promise.resolve();
    } catch (error) {
      if (this.#wanted) this.#heartbeat.retry();
      throw error;
    }
  }
}
