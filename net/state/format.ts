/**
 * The state's messages. Every integer is a varint.
 *
 *     message  kind and flags, tick, the kind's own fields, [new keys], then the root or entries
 *     entry    zigzag(id - last id) * 2 + 1, values            a record with the last entry's shape
 *              zigzag(id - last id) * 2, operation, operands
 *     shape    a list of keys. It is spelt out once in a message, and then named by its number
 *     key      its place in the key table + 1, or 0 and the text
 *     value    zigzag(integer) * 2 + 1, counted in steps where there is a precision; or tag * 2, content
 */
export const Kind = {
  /** The term and the hints follow, and the body is the root. */
  whole: 0,
  /** The first patch from a new host: its term, and the position that it continues from. */
  resume: 1,
  patch: 2,
  /** Unreliable. A hash of the term follows. */
  fast: 3,
  /** No tick. Patches follow, each with its length. */
  series: 4,
} as const;
export const HAS_KEYS = 8;

export const Operation = {
  newShape: 0,
  rearrange: 1,
  writeIndexes: 2,
  removeKeys: 3,
  firstShape: 4,
} as const;

export const Tag = {
  null: 0,
  false: 1,
  true: 2,
  float32: 3,
  float64: 4,
  text: 5,
  date: 6,
  bytes: 7,
  array: 8,
  record: 9,
  /** The id of the node that follows, where it is not one above the last. */
  id: 10,
} as const;

/** Keeps a former host's late fast messages from being read against another host's ids. */
export function hashTerm(term: string): number {
  return [...term].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 127, 0);
}
