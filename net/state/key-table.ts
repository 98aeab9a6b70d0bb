import { asPropertyName } from "./hints.ts";
import { isNode, RecordNode, type Item } from "./nodes.ts";

export const MAX_KEYS = 16_000;
export const MAX_KEY_LENGTH = 40;
/** A record with more keys than this is a collection, whose keys are unlikely to come up again. */
const MAX_FIELDS = 32;

/** Numbers the keys that recur, so that each is spelt out once. It only grows, and is the same everywhere. */
export class KeyTable {
  readonly keys: string[] = [];
  readonly #indexes = new Map<string, number>();

  indexOf(key: string): number | undefined {
    return this.#indexes.get(key);
  }

  /** Returns whether the table grew. */
  add(key: string): boolean {
    if (this.#indexes.has(key) || this.keys.length >= MAX_KEYS || key.length > MAX_KEY_LENGTH) return false;
    const name = asPropertyName(key);
    this.#indexes.set(name, this.keys.push(name) - 1);
    return true;
  }

  /** Adds the field names of the objects in `item`. */
  addFieldsOf(item: Item | undefined): void {
    if (!isNode(item)) return;
    const keys = item instanceof RecordNode ? Object.keys(item.data) : [];
    if (keys.length <= MAX_FIELDS) for (const key of keys) this.add(key);
    for (const inner of Object.values<Item>(item.data)) this.addFieldsOf(inner);
  }
}
