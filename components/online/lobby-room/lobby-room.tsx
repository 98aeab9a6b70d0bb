import type { JSX } from "@solidjs/web";
import { children, Show, type Component } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import type { Phones } from "../../../src/online/phone/index.ts";
import { plainText } from "../../../src/online/plain-text.ts";
import type { Room } from "../../../src/online/room.ts";
import { Screen } from "../../shell/screen.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { QrCode } from "../../widgets/qr-code/qr-code.tsx";
import { ChatBox } from "../chat-box/chat-box.tsx";
import { CouchBar } from "../couch/couch-bar.tsx";
import { InviteDialog } from "../invite-dialog/invite-dialog.tsx";
import type { ProfileOptions } from "../profile-card/profile-card.tsx";
import { Roster } from "../roster/roster.tsx";
import { VoteBox, type VoteBoxProps } from "../vote-box/vote-box.tsx";
import { answerLogins } from "./answer-logins.ts";
import { followRoom } from "./follow-room.ts";
import { RoomActions } from "./room-actions.tsx";
import "../base/online.css";
import "./lobby-room.css";

/** What `<LobbyRoom>` takes. */
export interface LobbyRoomProps<E = Untyped, S = Untyped, P = Untyped> extends ProfileOptions<P> {
  /** The room to show. */
  room: Room<E, S, P>;
  /** Everyone enters this screen when the host starts, and is back here when the host calls `room.finish()`. */
  game?: Component<{ room: Room<E, S, P> }>;
  /** The host cannot start with fewer. 1 by default. */
  minPlayers?: number;
  /** From `createPhones`. With it, the room offers to add a phone as a controller. */
  phones?: Phones;
  /** Puts a vote's topic, and each of its choices, into the player's language. */
  voteLabel?: VoteBoxProps["label"];
  /** False leaves the requests of a "pre-login" lobby to a dialog of the game's own. */
  answerLogins?: boolean;
  /** The player left, or the room closed. By default the screen is popped. */
  onExit?: () => void;
  /** Replaces the dialog that the Invite button opens. */
  onInvite?: (room: Room<E, S, P>) => void;
  /** The game's own settings, under the roster. */
  children?: JSX.Element;
}

function InviteCard(props: { room: Room }): JSX.Element {
  const t = useTranslate();
  return (
    <div class="pd-online-panel pd-room-invite">
      <QrCode id="invite-qr" value={props.room.inviteLink()} label={t("Invite link")} />
      <p>{t("Scan to join this lobby")}</p>
    </div>
  );
}

export function LobbyRoom<E, S, P>(typedProps: LobbyRoomProps<E, S, P>): JSX.Element {
  const props = typedProps as unknown as LobbyRoomProps;
  const t = useTranslate();
  const stack = useStack();
  const settings = children(() => props.children);
  followRoom(props);
  answerLogins(() => (props.answerLogins === false ? undefined : props.room));

  async function leave(): Promise<false> {
    const { room } = props;
    const isAlone = room.players().length === room.mine().length && room.spectators().length === 0;
    if (room.status() === "closed") stack.pop();
    else if (isAlone || (await stack.confirm(t("Leave this lobby?"), { confirmText: t("Leave") })))
      void room.leave();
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
          <Roster room={props.room} profile={props} />
          <Show when={settings()}>
            <div class="pd-room-settings">{settings()}</div>
          </Show>
        </div>
        <div class="pd-room-side">
          <VoteBox id="vote" class="pd-online-panel" room={props.room} label={props.voteLabel} />
          <Show when={props.room.lobby().code}>
            <InviteCard room={props.room} />
          </Show>
          <ChatBox class="pd-online-panel" room={props.room} />
        </div>
      </div>
      <Show when={props.room.maxLocalPlayers > 1}>
        <CouchBar room={props.room} />
      </Show>
      <RoomActions
        room={props.room}
        minPlayers={props.minPlayers ?? 1}
        phones={props.phones}
        onLeave={leave}
        onResume={props.game && (() => stack.enterGame(props.game!, { room: props.room }))}
      />
    </Screen>
  );
}
