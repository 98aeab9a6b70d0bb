import type { JSX } from "@solidjs/web";
import { children, Show, type Component } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import { plainText } from "../../../src/online/plain-text.ts";
import type { Room } from "../../../src/online/room.ts";
import { Button } from "../../widgets/button/button.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { Screen } from "../../shell/screen.tsx";
import { ChatBox } from "../chat-box/chat-box.tsx";
import { followRoom } from "./follow-room.ts";
import { InviteDialog } from "../invite-dialog/invite-dialog.tsx";
import { RoomActions } from "./room-actions.tsx";
import { Roster } from "../roster/roster.tsx";
import "../base/online.css";
import "./lobby-room.css";

export interface LobbyRoomProps<E = Untyped, S = Untyped, P = Untyped> {
  room: Room<E, S, P>;
  /** Everyone enters this screen when the host starts, and is back here when the host calls `room.finish()`. */
  game?: Component<{ room: Room<E, S, P> }>;
  /** The host cannot start with fewer. 1 by default. */
  minPlayers?: number;
  /** The player left, or the room closed. By default the screen is popped. */
  onExit?: () => void;
  /** Replaces the dialog that the Invite button opens. */
  onInvite?: (room: Room<E, S, P>) => void;
  /** The game's own settings, under the roster. */
  children?: JSX.Element;
}

export function LobbyRoom<E, S, P>(typedProps: LobbyRoomProps<E, S, P>): JSX.Element {
  const props = typedProps as unknown as LobbyRoomProps;
  const t = useTranslate();
  const stack = useStack();
  const settings = children(() => props.children);
  followRoom(props);

  async function leave(): Promise<false> {
    const isAlone = props.room.players().length === 1;
    if (props.room.status() === "closed") stack.pop();
    else if (isAlone || (await stack.confirm(t("Leave this lobby?"), { confirmText: t("Leave") })))
      void props.room.leave();
    // The screen goes when the room has closed.
    return false;
  }

  function invite(): void {
    if (props.onInvite) props.onInvite(props.room);
    else void stack.dialog(InviteDialog, { code: props.room.lobby().code, link: props.room.inviteLink() });
  }

  return (
    <Screen
      id="lobby-room"
      class="pd-online"
      title={plainText(props.room.lobby().name) || t("Lobby")}
      onBack={leave}
    >
      <div class="pd-room-panels">
        <div class="pd-online-panel">
          <div class="pd-room-heading">
            <h2>
              {t("Players")}{" "}
              <span dir="ltr">{`${props.room.lobby().players}/${props.room.lobby().maxPlayers}`}</span>
            </h2>
            <Show when={props.room.lobby().code || props.onInvite}>
              <Button id="invite" onPress={invite}>
                {t("Invite")} <code>{props.room.lobby().code}</code>
              </Button>
            </Show>
          </div>
          <Roster room={props.room} />
          <Show when={settings()}>
            <div class="pd-room-settings">{settings()}</div>
          </Show>
        </div>
        <ChatBox class="pd-online-panel" room={props.room} />
      </div>
      <RoomActions
        room={props.room}
        minPlayers={props.minPlayers ?? 1}
        onLeave={leave}
        onResume={props.game && (() => stack.enterGame(props.game!, { room: props.room }))}
      />
    </Screen>
  );
}
