import { PIECE_OVERHEAD } from "./tuning.ts";
import type { Command, FragmentFields } from "./wire.ts";

export const costOf = (bytes: Uint8Array): number => bytes.length + PIECE_OVERHEAD;

/** The pieces of one message. It holds what has arrived and reserves nothing for what a header claims. */
export interface Fragments {
  cost: number;
  missing: number;
  /** Takes over the command's payload. Returns false if it is a duplicate or not of this message. */
  add(command: Command): boolean;
  /** The message, or undefined if the pieces do not add up to the length that they claimed. */
  join(): Uint8Array<ArrayBuffer> | undefined;
}

export function createFragments(first: Command): Fragments {
  const [start, , count, , total] = first.fields as FragmentFields;
  const pieces = new Map<number, Uint8Array>();

  const fragments: Fragments = {
    cost: 0,
    missing: count,
    add({ fields, payload }) {
      const [itsStart, , itsCount, index, itsTotal] = fields as FragmentFields;
      if (itsStart !== start || itsCount !== count || itsTotal !== total) return false;
      if (index >= count || pieces.has(index)) return false;
      pieces.set(index, payload);
      fragments.cost += costOf(payload);
      fragments.missing--;
      return true;
    },
    join() {
      if (fragments.cost - count * PIECE_OVERHEAD !== total) return;
      const bytes = new Uint8Array(total);
      for (let index = 0, offset = 0; index < count; offset += pieces.get(index++)!.length) {
        bytes.set(pieces.get(index)!, offset);
      }
      return bytes;
    },
  };
  return fragments;
}
