import type { JSX } from "@solidjs/web";
import { createComponent, onCleanup, type Component } from "solid-js";
import type { Untyped } from "../../../src/online/net-types.ts";
import type { Online } from "../../../src/online/online.ts";
import type { Room } from "../../../src/online/room.ts";
import { LobbyRoom, type LobbyRoomProps } from "./lobby-room.tsx";

/** What a game says about itself to get the room and what follows it. */
export interface OnlineGame<E = Untyped, S = Untyped, P = Untyped> extends Pick<
  LobbyRoomProps<E, S, P>,
  "game" | "minPlayers" | "onInvite"
> {
  online: Online<E, S, P>;
  /** The game's own settings, shown in the room. */
  settings?: Component<{ room: Room<E, S, P> }>;
}

/** A `<LobbyRoom>` that owns its room: a game that resets the stack leaves no player behind in the lobby. */
export function RoomScreen<E, S, P>(props: { room: Room<E, S, P>; of: OnlineGame<E, S, P> }): JSX.Element {
  onCleanup(() => void props.room.leave());
  return (
    <LobbyRoom
      room={props.room}
      game={props.of.game}
      minPlayers={props.of.minPlayers}
      onInvite={props.of.onInvite}
    >
      {props.of.settings && createComponent(props.of.settings, { room: props.room })}
    </LobbyRoom>
  );
}
