import type { Online } from "../../../src/online/online.ts";
import type { Room } from "../../../src/online/room.ts";

/** What every screen that leads into a room takes. */
export interface EntryProps<E, S, P> {
  online: Online<E, S, P>;
  title?: string;
  /** The player is in a room, as its host or a guest. */
  onEntered: (room: Room<E, S, P>) => void;
}
