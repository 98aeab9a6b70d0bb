import type { JSX } from "@solidjs/web";
import { createSignal, onSettled, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import {
  forgetInvitation,
  invitationLink,
  openInvitation,
  type Invitation,
} from "../../../src/online/by-invitation.ts";
import type { Room } from "../../../src/online/room.ts";
import { Screen } from "../../shell/screen.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { failureWords } from "../base/failure-words.ts";
import "../base/online.css";
import { invitationWords } from "./invitation-words.ts";
import { PassOn } from "./pass-on.tsx";
import { PasteField } from "./paste-field.tsx";
import { Waiting } from "./waiting.tsx";

/** The props of `<InviteGuest>`. */
export interface InviteGuestProps {
  /** A room that was made by invitations, and that this machine hosts. */
  room: Pick<Room, "session" | "inviteLink">;
  /** The guest has connected. By default the screen is popped. */
  onConnected?: () => void;
}

/**
 * Shows one guest's invitation, to copy, share or scan, and takes their reply.
 * @example <LobbyRoom room={room} onInvite={() => stack.push(InviteGuest, { room })} />
 */
export function InviteGuest(props: InviteGuestProps): JSX.Element {
  const t = useTranslate();
  const stack = useStack();
  const [invitation, setInvitation] = createSignal<Invitation>();
  const [isConnecting, setConnecting] = createSignal(false);
  let isShown = true;

  async function prepare(): Promise<void> {
    try {
      setInvitation(await openInvitation(props.room));
    } catch (error) {
      if (isShown) await stack.alert(failureWords(error, t));
      if (isShown) stack.pop();
    }
  }

  async function accept(current: Invitation, reply: string): Promise<void> {
    try {
      current.accept(reply);
    } catch (error) {
      return stack.alert(invitationWords(error, "reply", t));
    }
    forgetInvitation(props.room);
    setConnecting(true);
    setInvitation(undefined);
    try {
      await current.connected;
      if (isShown) (props.onConnected ?? stack.pop)();
    } catch {
      if (!isShown) return;
      await stack.alert(
        t("Your network and your guest's cannot reach each other. Try again on the same Wi-Fi."),
      );
      setConnecting(false);
      await prepare();
    }
  }

  onSettled(() => {
    void prepare();
    return () => void (isShown = false);
  });

  return (
    <Screen id="invite-guest" class="pd-online" title={t("Invite a player")}>
      <Show
        when={invitation()}
        keyed
        fallback={
          <Waiting text={isConnecting() ? t("Connecting to your guest…") : t("Making the invitation…")} />
        }
      >
        {(current) => (
          <PassOn
            text={invitationLink(props.room, current)}
            label={t("Invitation")}
            heading={t("1. Send this to one player")}
          >
            <h2>{t("2. Paste their reply")}</h2>
            <PasteField
              id="reply"
              label={t("Reply")}
              submitLabel={t("Let them in")}
              onSubmit={(reply) => accept(current, reply)}
            />
          </PassOn>
        )}
      </Show>
    </Screen>
  );
}
