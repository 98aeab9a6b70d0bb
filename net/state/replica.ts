import type { StateHints } from "./hints.ts";
import type { History } from "./history.ts";
import type { KeyTable } from "./key-table.ts";
import type { Tree } from "./tree.ts";

/** A copy of the state, with all that its machine needs to go on from it as a guest or as the host. */
export interface Replica {
  readonly tree: Tree;
  readonly table: KeyTable;
  readonly hints: StateHints;
  history: History;
  /** Names one host's time in charge. Empty while this copy comes from no host. */
  term: string;
  /** Hosts number their batches of changes. This is the last batch with a reliable change. */
  tick: number;
}

/** Two copies at one position are equal but for fast values. */
export const positionOf = ({ term, tick }: Replica): string => `${term}/${tick}`;
