import type { JSX } from "@solidjs/web";
import { createSignal, onCleanup, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { joinRoom } from "../../../src/online/by-invitation.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import { Screen } from "../../shell/screen.tsx";
import { useStack } from "../../shell/use-stack.ts";
import type { EntryProps } from "../base/entry-props.ts";
import "../base/online.css";
import { NameField } from "../name-field/name-field.tsx";
import { invitationWords } from "./invitation-words.ts";
import { PassOn } from "./pass-on.tsx";
import { PasteField } from "./paste-field.tsx";
import { Waiting } from "./waiting.tsx";

/** The props of `<JoinByInvitation>`. */
export interface JoinByInvitationProps<E = Untyped, S = Untyped, P = Untyped> extends EntryProps<E, S, P> {
  /** Fills the field in, for a player who came by the invitation's link. */
  invite?: string;
}

export function JoinByInvitation<E, S, P>(props: JoinByInvitationProps<E, S, P>): JSX.Element {
  const t = useTranslate();
  const stack = useStack();
  const [reply, setReply] = createSignal<string>();
  const [isAnswering, setAnswering] = createSignal(false);
  let attempt: AbortController | undefined;
  onCleanup(() => attempt?.abort());

  async function join(invite: string): Promise<void> {
    attempt?.abort();
    const { signal } = (attempt = new AbortController());
    setAnswering(true);
    try {
      props.onEntered(await joinRoom(props.online, invite, signal, setReply));
    } catch (error) {
      if (signal.aborted) return;
      setReply(undefined);
      setAnswering(false);
      await stack.alert(invitationWords(error, "invite", t));
    }
  }

  return (
    <Screen id="join-by-invitation" class="pd-online" title={props.title ?? t("Join by invitation")}>
      <Show
        when={reply()}
        fallback={
          <div class="pd-online-panel pd-online-form">
            <NameField online={props.online} />
            <p class="pd-online-note">
              {props.invite
                ? t("You are invited to a lobby.")
                : t("Paste the invitation that the host sent you.")}
            </p>
            <PasteField
              id="invitation"
              label={t("Invitation")}
              submitLabel={t("Join")}
              defaultValue={props.invite}
              onSubmit={join}
            />
            <Show when={isAnswering()}>
              <Waiting text={t("Making your reply…")} />
            </Show>
          </div>
        }
      >
        {(text) => (
          <PassOn text={text()} label={t("Reply")} heading={t("Send this reply to the host")}>
            <Waiting text={t("Waiting for the host to let you in…")} />
          </PassOn>
        )}
      </Show>
    </Screen>
  );
}
