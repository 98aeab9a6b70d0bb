import type { NostrContext } from "../context.ts";
import type { KeyPair } from "../crypto/key-pair.ts";
import { lobbyIdOf, topics } from "../names.ts";
import { createAuthor } from "../relays/author.ts";
import { KINDS, type NostrEvent, type Topic } from "../relays/event.ts";
import { RateLimit } from "../relays/rate-limit.ts";
import type { Relay } from "../relays/relay.ts";
import { writeRecord, type ListingRecord } from "./record.ts";

/** Seconds after which a relay may delete a listing (NIP-40). It allows for a renewal and for a slow clock. */
const EXPIRATION = 3600;

/** Turns one host's records into events, each of which replaces the one before on the relays. */
export class ListingPublisher {
  readonly #context: NostrContext;
  readonly #keys: KeyPair;
  readonly #codeTopic: Topic;
  readonly #author = createAuthor();
  readonly #resends = new Map<Relay, RateLimit>();
  #latest: NostrEvent | undefined;
  #signing: Promise<unknown> = Promise.resolve();
  /** Those who were shown the lobby must hear that it has gone. */
  #wasShown = false;

  constructor(context: NostrContext, keys: KeyPair, codeTopic: Topic) {
    this.#codeTopic = codeTopic;
    this.#context = context;
    this.#keys = keys;
  }

  /** Resolves when one relay has it. Records become events in the order given, however long each takes to sign. */
  async publish(draft: Omit<ListingRecord, "format" | "sealed">, sealed: Promise<string>): Promise<void> {
    const signed = this.#signing.then(async () => {
      const record = { ...draft, sealed: await sealed };
      return this.#eventOf(record, await writeRecord(this.#keys, record));
    });
    this.#signing = signed;
    await this.#context.pool.publish(await signed);
  }

  /** For a relay that may have lost it. Gives the milliseconds to wait if it is too soon, else 0. */
  resend(relay: Relay): number {
    if (!this.#latest || relay.isPublishing(this.#latest)) return 0;
    const limit = this.#resends.get(relay) ?? new RateLimit(this.#context.clock, 2, 61_000);
    this.#resends.set(relay, limit);
    if (!limit.take()) return limit.wait;
    void relay.publish(this.#latest);
    return 0;
  }

  #eventOf({ founder, shown }: Omit<ListingRecord, "format">, content: string): NostrEvent {
    const { game, version, date } = this.#context;
    this.#wasShown ||= !!shown;
    const found = [this.#codeTopic];
    if (this.#wasShown) found.push(topics.game(game, version), topics.lobby(lobbyIdOf(founder)));
    // A relay may drop a replacement from the same second, and still say that it took it.
    const time = Math.max(Math.floor(date() / 1000), (this.#latest?.created_at ?? 0) + 1);
    const tags = [...found.map(({ tag, value }) => [tag, value]), ["expiration", String(time + EXPIRATION)]];
    return (this.#latest = this.#author({ kind: KINDS.listing, created_at: time, tags, content }));
  }
}
