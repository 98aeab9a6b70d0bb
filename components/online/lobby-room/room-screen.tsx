import type { JSX } from "@solidjs/web";
import { createComponent, onCleanup, type Component } from "solid-js";
import type { Untyped } from "../../../src/online/net-types.ts";
import type { Online } from "../../../src/online/online.ts";
import type { Room } from "../../../src/online/room.ts";
import { LobbyRoom, type LobbyRoomProps } from "./lobby-room.tsx";

/** What a game says about itself to get the lobby room and what follows it. */
export interface OnlineGame<E = Untyped, S = Untyped, P = Untyped> extends Omit<
  LobbyRoomProps<E, S, P>,
  "room" | "children" | "onExit"
> {
  /** From `createOnline`. */
  online: Online<E, S, P>;
  /** The game's own settings, shown under the roster. */
  settings?: Component<{ room: Room<E, S, P> }>;
}

/** A `<LobbyRoom>` that owns its room: a game that resets the stack leaves no player behind in the lobby. */
export function RoomScreen<E, S, P>(props: { room: Room<E, S, P>; of: OnlineGame<E, S, P> }): JSX.Element {
  onCleanup(() => void props.room.leave());
  return (
    <LobbyRoom {...props.of} room={props.room}>
      {props.of.settings && createComponent(props.of.settings, { room: props.room })}
    </LobbyRoom>
  );
}
