import type { Clock } from "../../transport/clock.ts";
import type { Curve } from "./crypto/key-pair.ts";
import type { Author } from "./relays/author.ts";
import type { Topic } from "./relays/event.ts";
import type { RelayPool } from "./relays/relay-pool.ts";

/** What all parts of one Nostr directory share. */
export interface NostrContext {
  game: string;
  version: string;
  pool: RelayPool;
  curve: Curve;
  clock: Clock;
  /** This machine's wall clock in milliseconds, which may be minutes off. Relays and listings need one. */
  date(): number;
  /** Signs the events that relays do not store. */
  author: Author;
}

/** Publishes an event that relays pass on to the topic's listeners and do not store. */
export function broadcast(
  { pool, author, date }: NostrContext,
  topic: Topic,
  content: string,
): Promise<void> {
  const { kind, tag, value } = topic;
  return pool.publish(author({ kind, tags: [[tag, value]], content, created_at: Math.floor(date() / 1000) }));
}
