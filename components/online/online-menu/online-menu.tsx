import type { JSX } from "@solidjs/web";
import { createEffect, untrack } from "solid-js";
import { useIsActive } from "../../../src/engine/hooks.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import type { Online } from "../../../src/online/online.ts";
import type { Room } from "../../../src/online/room.ts";
import { useStack } from "../../shell/use-stack.ts";
import { CreateLobby } from "../create-lobby/create-lobby.tsx";
import { JoinByCode } from "../join-by-code/join-by-code.tsx";
import { LobbyBrowser, type LobbyBrowserProps } from "../lobby-browser/lobby-browser.tsx";
import { RoomScreen, type OnlineGame } from "../lobby-room/room-screen.tsx";
import { useResuming } from "../lobby-room/use-resuming.ts";

/** What `<OnlineMenu>` and `useOnlineMenu` take. */
export interface OnlineMenuProps<E = Untyped, S = Untyped, P = Untyped>
  extends OnlineGame<E, S, P>, Pick<LobbyBrowserProps<E, S, P>, "title" | "filter" | "describe"> {}

/** Calls `answer` once an invite link is waiting and the calling screen is on top. */
function whenInvited(online: () => Pick<Online, "invitation">, answer: () => void): void {
  const isActive = useIsActive();
  createEffect(
    () => isActive() && online().invitation(),
    (code) => void (code && untrack(answer)),
  );
}

export function OnlineMenu<E, S, P>(props: OnlineMenuProps<E, S, P>): JSX.Element {
  const stack = useStack();
  useResuming(props);

  const onEntered = (room: Room<E, S, P>): void => stack.replace(RoomScreen<E, S, P>, { room, of: props });
  const joinByCode = (code?: string): void =>
    stack.push(JoinByCode<E, S, P>, { online: props.online, code, onEntered });
  whenInvited(
    () => props.online,
    () => joinByCode(props.online.takeInvitation()),
  );

  return (
    <LobbyBrowser
      online={props.online}
      title={props.title}
      filter={props.filter}
      describe={props.describe}
      onEntered={(room) => stack.push(RoomScreen<E, S, P>, { room, of: props })}
      onCreate={() => stack.push(CreateLobby<E, S, P>, { online: props.online, onEntered })}
      onJoinByCode={() => joinByCode()}
    />
  );
}

/**
 * For a main menu: returns a function that opens `<OnlineMenu>`, and opens it by itself for an invite link.
 * After a reload it returns to the lobby, and to its game.
 * @example const playOnline = useOnlineMenu({ online, game: Race });
 */
export function useOnlineMenu<E, S, P>(props: OnlineMenuProps<E, S, P>): () => void {
  const stack = useStack();
  useResuming(props);
  const open = (): void => stack.push(OnlineMenu<E, S, P>, props);
  whenInvited(() => props.online, open);
  return open;
}
