import { Listeners } from "../../../session/listeners.ts";
import type { JoinTarget } from "../../backend.ts";
import type { NostrContext } from "../context.ts";
import { addressOf, codeHashOf, lobbyIdOf, topics } from "../names.ts";
import type { RelayFilter, Topic } from "../relays/event.ts";
import { Recent } from "../relays/recent.ts";
import type { Relay } from "../relays/relay.ts";
import { CheckQueue } from "./check-queue.ts";
import { hostKeyOf, readRecord, readSecrets, type ListingRecord } from "./record.ts";
import { isAuthentic, outranks } from "./succession.ts";

/** One listing for each host that the lobby has had. The random `since` gets past relays' caches of results. */
const storedListings = (): RelayFilter => ({ limit: 50, since: 1 + Math.floor(Math.random() * 1e6) });

interface WatchEvents {
  /** An authentic record that is new to us, whether or not it became `best`. */
  record(record: ListingRecord): void;
}

/** Follows one lobby's listing, for a machine that joins it, sits in it or hosts it. */
export class LobbyWatch {
  readonly listeners = new Listeners<WatchEvents>();
  /** The record that outranks all others seen. */
  best: ListingRecord | undefined;
  /** When `best` arrived, or its host last sent us mail. */
  seenAt = -Infinity;
  topic!: Topic;
  /** The public keys of hosts and members, by address. */
  readonly keys = new Map<string, string>();
  readonly #context: NostrContext;
  readonly #checks = new CheckQueue();
  readonly #seen = new Recent(64);
  readonly #stopResuming: () => void;
  #target!: JoinTarget;
  #stopListening: (() => void) | undefined;

  constructor(context: NostrContext, target: JoinTarget) {
    this.#context = context;
    this.follow(target);
    this.#stopResuming = context.pool.listeners.add("resumed", (relay) =>
      this.refresh([relay]).catch(() => {}),
    );
  }

  get code(): string | undefined {
    return "code" in this.#target ? this.#target.code : undefined;
  }

  /** A guest who came by id changes to the code once seated, since only the code finds a lobby that turns private. */
  follow(target: JoinTarget): void {
    const { pool, game } = this.#context;
    this.#target = target;
    this.topic = "code" in target ? topics.code(codeHashOf(game, target.code)) : topics.lobby(target.lobby);
    this.#stopListening?.();
    this.#stopListening = pool.listen(this.topic, (content) => this.#receive(content));
    if (this.best) this.#learnKeys(this.best);
  }

  /** Resolves when the relays' stored listings have been read and checked. */
  async refresh(relays?: Relay[]): Promise<void> {
    await this.#context.pool.fetch(this.topic, storedListings(), relays);
    await this.#checks.drain();
  }

  /** Takes a record that is known to be authentic. */
  accept(record: ListingRecord): void {
    this.#learnKeys(record);
    if (!this.best || outranks(record, this.best))
      [this.best, this.seenAt] = [record, this.#context.clock.now()];
    this.listeners.call("record", record);
  }

  noteAlive(address: string): void {
    if (this.best && addressOf(hostKeyOf(this.best)) === address) this.seenAt = this.#context.clock.now();
  }

  close(): void {
    this.#stopListening?.();
    this.#stopResuming();
  }

  #receive(content: string): void {
    const signed = this.#seen.add(content) && readRecord(content);
    if (!signed || !this.#isOfTarget(signed.record)) return;
    this.#checks.add(async () => {
      if (await isAuthentic(this.#context.curve, signed)) this.accept(signed.record);
    });
  }

  /** Cheaper than a signature, so junk under the same tag is dropped first. */
  #isOfTarget(record: ListingRecord): boolean {
    const target = this.#target;
    return "code" in target ? !!readSecrets(record, target.code) : lobbyIdOf(record.founder) === target.lobby;
  }

  #learnKeys(record: ListingRecord): void {
    const members = (this.code && readSecrets(record, this.code)?.members) || [];
    for (const key of [hostKeyOf(record), ...members.map((member) => member.key)])
      this.keys.set(addressOf(key), key);
  }
}
