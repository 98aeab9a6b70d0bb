export const MAX_DEPTH = 64;
/** Limits memory, since one byte can stand for an empty object that takes sixty. */
export const MAX_ITEMS = 2 ** 22;

// For MessagePack's type bytes from 0xc0 to 0xdf: the width of the length field, and the bytes that follow
// whatever the length.
const FIRST_WIDE_TYPE = 0xc0;
const LENGTH_WIDTHS = [
  0, 0, 0, 0, 1, 2, 4, 1, 2, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 2, 4, 2, 4,
];
const FIXED_SIZES = [0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 2, 3, 5, 9, 17];

/**
 * Walks MessagePack's headers and throws if they claim more than the bytes hold. The decoder sizes each
 * array by its header, so without this a few kilobytes of nested headers would take gigabytes.
 */
export function checkLengths(bytes: Uint8Array): void {
  const unread = [1];
  let items = 0;
  let at = 0;
  while (unread.length > 0) {
    const start = at;
    const type = bytes[at++] ?? 0;
    let length = 0;
    let children = 0;
    if (type >= FIRST_WIDE_TYPE && type < 0xe0) {
      for (let width = LENGTH_WIDTHS[type - FIRST_WIDE_TYPE]!; width > 0; width--) {
        length = length * 256 + (bytes[at++] ?? 0);
      }
      if (type >= 0xdc) children = type >= 0xde ? 2 * length : length;
      else at += length + (FIXED_SIZES[type - FIRST_WIDE_TYPE] ?? 0);
    } else if (type >= 0x80 && type < 0xa0) {
      children = (type & 0x0f) * (type < 0x90 ? 2 : 1);
    } else if (type >= 0xa0 && type < FIRST_WIDE_TYPE) {
      at += type & 0x1f;
    }
    if (at + children > bytes.length) throw new Error(`the item at byte ${start} runs past the end`);
    if ((items += children) > MAX_ITEMS) throw new RangeError(`the value has more than ${MAX_ITEMS} items`);
    unread[unread.length - 1]!--;
    if (children > 0 && unread.push(children) > MAX_DEPTH + 1) {
      throw new Error(`it is nested more than ${MAX_DEPTH} deep at byte ${start}`);
    }
    while (unread.at(-1) === 0) unread.pop();
  }
}
