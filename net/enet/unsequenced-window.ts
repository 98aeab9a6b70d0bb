import { UNSEQUENCED_WINDOW } from "./tuning.ts";
import { ahead } from "./wire.ts";

/** Returns a test of whether a group is new. One too old to tell is not, since it might be a duplicate. */
export function createUnsequencedWindow(): (group: number) => boolean {
  const seen: number[] = [];
  /** Counted without wrapping, from one turn on so that no group is negative. */
  let newest = 0x10000;

  return (wrapped) => {
    const group = newest + ahead(wrapped, newest);
    if (group <= newest - UNSEQUENCED_WINDOW || seen[group % UNSEQUENCED_WINDOW] === group) return false;
    seen[group % UNSEQUENCED_WINDOW] = group;
    newest = Math.max(newest, group);
    return true;
  };
}
