import type { JSX } from "@solidjs/web";
import { createEffect, merge, untrack } from "solid-js";
import { useIsActive } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { createLinkedInvite, hostRoom } from "../../../src/online/by-invitation.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import type { Room } from "../../../src/online/room.ts";
import { Screen } from "../../shell/screen.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { defaultLobbyName } from "../base/default-lobby-name.ts";
import "../base/online.css";
import { useEntering } from "../base/use-entering.tsx";
import { RoomScreen, type OnlineGame } from "../lobby-room/room-screen.tsx";
import { NameField } from "../name-field/name-field.tsx";
import { InviteGuest } from "./invite-guest.tsx";
import { JoinByInvitation } from "./join-by-invitation.tsx";

/** The props of `<InvitationMenu>`. */
export interface InvitationMenuProps<E = Untyped, S = Untyped, P = Untyped> extends OnlineGame<E, S, P> {
  /** The screen's heading. */
  title?: string;
}

/** Calls `answer` once the page's address holds an invite and the calling screen is on top. */
function whenInvited(answer: (take: () => string | undefined) => void): void {
  const isActive = useIsActive();
  const invite = createLinkedInvite();
  createEffect(
    () => isActive() && invite.isWaiting(),
    (isInvited) => void (isInvited && untrack(() => answer(invite.take))),
  );
}

export function InvitationMenu<E, S, P>(props: InvitationMenuProps<E, S, P>): JSX.Element {
  const t = useTranslate();
  const stack = useStack();
  const enter = useEntering();

  function onInvite(room: Room<E, S, P>): void {
    if (room.isHost()) stack.push(InviteGuest, { room: room as unknown as Room });
    else stack.message(t("Only the host can invite players."));
  }
  const game = merge({ onInvite }, props);

  const host = (): Promise<void> =>
    enter({
      waiting: t("Creating the lobby…"),
      enter: ({ signal }) => hostRoom(props.online, defaultLobbyName(props.online.playerName(), t), signal),
      onEntered: (room) => stack.push(RoomScreen<E, S, P>, { room, of: game }),
    });

  const join = (invite?: string): void =>
    stack.push(JoinByInvitation<E, S, P>, {
      online: props.online,
      invite,
      onEntered: (room) => stack.replace(RoomScreen<E, S, P>, { room, of: game }),
    });
  whenInvited((take) => join(take()));

  return (
    <Screen id="invitation-menu" class="pd-online" title={props.title ?? t("Play with friends")}>
      <div class="pd-online-panel pd-online-form">
        <p class="pd-online-note">{t("The host sends each friend an invitation, and gets a reply back.")}</p>
        <NameField online={props.online} />
        <Button id="host" primary autofocus onPress={host}>
          {t("Host a game")}
        </Button>
        <Button id="join" onPress={() => join()}>
          {t("Join by invitation")}
        </Button>
      </div>
    </Screen>
  );
}

/**
 * For a main menu: returns a function that opens `<InvitationMenu>`, and opens it unasked for an invitation's link.
 * @example const playWithFriends = useInvitationMenu({ online, game: Race });
 */
export function useInvitationMenu<E, S, P>(props: InvitationMenuProps<E, S, P>): () => void {
  const stack = useStack();
  const open = (): void => stack.push(InvitationMenu<E, S, P>, props);
  whenInvited(open);
  return open;
}
