import { isRecord } from "../../../codec/kind-of.ts";
import { filterOf, type RelayFilter, type Topic } from "./event.ts";

/** Relays limit the values in one filter. */
const MAX_VALUES = 200;
/** No event of ours has more. */
const MAX_TAGS = 4;

export type ContentListener = (content: string) => void;

const keyOf = (kind: unknown, tag: string, value: string): string => `${kind} ${tag} ${value}`;

/** Who listens to which topic. All share one subscription, since relays allow a connection only a few. */
export class Subscriptions {
  readonly #topics = new Map<string, { topic: Topic; listeners: Set<ContentListener> }>();

  add(topic: Topic, listener: ContentListener): () => void {
    const key = keyOf(topic.kind, topic.tag, topic.value);
    const entry = this.#topics.get(key) ?? { topic, listeners: new Set() };
    this.#topics.set(key, entry);
    entry.listeners.add(listener);
    return () => {
      if (entry.listeners.delete(listener) && entry.listeners.size === 0) this.#topics.delete(key);
    };
  }

  /** For new events. A limit of 0 would be right, but some relays take it for none. */
  filters(): RelayFilter[] {
    const groups = new Map<string, Topic[]>();
    for (const { topic } of this.#topics.values()) {
      const key = keyOf(topic.kind, topic.tag, "");
      groups.set(key, [...(groups.get(key) ?? []), topic]);
    }
    const filters: RelayFilter[] = [];
    for (const topics of groups.values()) {
      for (let start = 0; start < topics.length; start += MAX_VALUES) {
        const values = topics.slice(start, start + MAX_VALUES).map(({ value }) => value);
        filters.push({ ...filterOf(topics[0]!, values), limit: 1 });
      }
    }
    return filters;
  }

  /** Relays send what no filter asked for, so each event is matched here. */
  deliver(event: unknown): void {
    if (!isRecord(event)) return;
    const { kind, tags, content } = event;
    if (typeof kind !== "number" || typeof content !== "string" || !Array.isArray(tags)) return;
    for (const tag of tags.slice(0, MAX_TAGS)) {
      if (!Array.isArray(tag) || typeof tag[0] !== "string" || typeof tag[1] !== "string") continue;
      const listeners = this.#topics.get(keyOf(kind, tag[0], tag[1]))?.listeners;
      for (const listener of [...(listeners ?? [])]) listener(content);
    }
  }
}
