import type { Untyped } from "../../../src/online/net-types.ts";
import type { Online } from "../../../src/online/online.ts";
import type { Room } from "../../../src/online/room.ts";

/** What every screen that leads into a room takes. */
export interface EntryProps<E = Untyped, S = Untyped, P = Untyped> {
  /** From `createOnline`. */
  online: Online<E, S, P>;
  /** Replaces the screen's heading. */
  title?: string;
  /** The player is in a room, as its host or a guest. */
  onEntered: (room: Room<E, S, P>) => void;
}
