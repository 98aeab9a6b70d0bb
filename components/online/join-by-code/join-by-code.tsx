import type { JSX } from "@solidjs/web";
import { createSignal } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import { typedCode } from "../../../src/online/invitation.ts";
import { Button } from "../../widgets/button/button.tsx";
import { Screen } from "../../shell/screen.tsx";
import { TextBox } from "../../widgets/text-box/text-box.tsx";
import type { EntryProps } from "../base/entry-props.ts";
import { NameField } from "../name-field/name-field.tsx";
import { useEntering } from "../base/use-entering.tsx";
import "../base/online.css";

/** What `<JoinByCode>` takes. */
export interface JoinByCodeProps<E = Untyped, S = Untyped, P = Untyped> extends EntryProps<E, S, P> {
  /** Fills the field in, for a player who came by an invite link. */
  code?: string;
}

export function JoinByCode<E, S, P>(props: JoinByCodeProps<E, S, P>): JSX.Element {
  const t = useTranslate();
  const enter = useEntering(() => props.online);
  const [typed, setTyped] = createSignal<string>();
  const code = (): string => typed() ?? props.code ?? "";

  function join(): void {
    if (!code()) return;
    void enter({
      waiting: t("Joining the lobby…"),
      canWatch: true,
      enter: (options) => props.online.joinByCode(code(), options),
      onEntered: (room) => props.onEntered(room),
    });
  }

  return (
    <Screen id="join-by-code" class="pd-online" title={props.title ?? t("Join by code")}>
      <div class="pd-online-panel pd-online-form">
        <p class="pd-online-note">
          {props.code
            ? t("You are invited to a lobby.")
            : t("Type the lobby's code, or paste its invite link.")}
        </p>
        <TextBox
          id="code"
          class="pd-online-code-field"
          aria-label={t("Lobby code")}
          filter={typedCode}
          value={code()}
          onChange={setTyped}
          onSubmit={join}
        />
        <NameField online={props.online} />
        <Button id="join" primary autofocus={Boolean(props.code)} disabled={!code()} onPress={join}>
          {t("Join")}
        </Button>
      </div>
    </Screen>
  );
}
