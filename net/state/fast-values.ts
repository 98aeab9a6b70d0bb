import type { Encoder } from "./encode.ts";
import { isPrimitive, itemAt, type Item, type Key, type StateNode } from "./nodes.ts";
import type { Tree, Write } from "./tree.ts";

/** A fast value that has not changed for this long is sent reliably, in case its last message was lost. */
export const SETTLE_AFTER = 150;
/** Each message fits one datagram, so that a loss costs only its own values. */
const MESSAGE_BYTES = 900;
const MAX_FAST_TEXT = 32;
const MAX_KEYS_IN_ENTRY = 16;

const isSmall = (item: Item | undefined): boolean =>
  isPrimitive(item) && (typeof item !== "string" || item.length <= MAX_FAST_TEXT);

export const isFastWrite = ({ node, key, item }: Write, previous: Item | undefined): boolean =>
  node.rule.child(key).isFast && isSmall(item) && isPrimitive(previous);

export function* fastValuesOf(tree: Tree): Generator<Write> {
  for (const node of tree.nodes.values()) {
    for (const [key, item] of Array.isArray(node.data) ? node.data.entries() : Object.entries(node.data)) {
      if (isPrimitive(item) && node.rule.child(key).isFast) yield { node, key, item };
    }
  }
}

/** The host's fast values that have changed, and have not been sent reliably since. */
export class FastValues {
  /** When each was last sent. */
  readonly #unsettled = new Map<StateNode, Map<Key, number>>();
  readonly #unsent = new Map<StateNode, Set<Key>>();
  deadline: number | undefined;

  add({ node, key }: Write): void {
    if (!this.#unsent.get(node)?.add(key)) this.#unsent.set(node, new Set([key]));
  }

  /** Notes that what has changed is sent now, and returns the values that have come to rest. */
  settle(now: number): Write[] {
    for (const [node, keys] of this.#unsent) {
      let times = this.#unsettled.get(node);
      if (!times) this.#unsettled.set(node, (times = new Map()));
      for (const key of keys) times.set(key, now);
      this.deadline ??= now + SETTLE_AFTER;
    }
    if (this.deadline === undefined || now < this.deadline) return [];
    const atRest: Write[] = [];
    for (const [node, times] of this.#unsettled) {
      for (const [key, sentAt] of times) {
        if (sentAt + SETTLE_AFTER > now) continue;
        times.delete(key);
        const item = itemAt(node, key);
        if (node.isLive && isPrimitive(item)) atRest.push({ node, key, item });
      }
      if (times.size === 0) this.#unsettled.delete(node);
    }
    this.deadline = this.#unsettled.size > 0 ? now + SETTLE_AFTER : undefined;
    return atRest;
  }

  takeMessages(begin: () => Encoder): Uint8Array[] {
    const encoders: Encoder[] = [];
    for (const [node, changed] of this.#unsent) {
      const keys = node.isLive ? [...changed].filter((key) => isSmall(itemAt(node, key))) : [];
      for (let at = 0; at < keys.length; at += MAX_KEYS_IN_ENTRY) {
        if ((encoders.at(-1)?.out.length ?? Infinity) > MESSAGE_BYTES) encoders.push(begin());
        encoders.at(-1)!.writes(node, keys.slice(at, at + MAX_KEYS_IN_ENTRY));
      }
    }
    this.#unsent.clear();
    return encoders.map((encoder) => encoder.out.finish());
  }
}
