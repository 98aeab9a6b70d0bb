import type { JSX } from "@solidjs/web";
import { createSignal } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import { MAX_LOBBY_NAME, MAX_PASSWORD } from "../../../src/online/limits.ts";
import { plainText } from "../../../src/online/plain-text.ts";
import { Button } from "../../widgets/button/button.tsx";
import { Checkbox } from "../../widgets/checkbox/checkbox.tsx";
import { Screen } from "../../shell/screen.tsx";
import { Spinner } from "../../widgets/spinner/spinner.tsx";
import { TextBox } from "../../widgets/text-box/text-box.tsx";
import { defaultLobbyName } from "../base/default-lobby-name.ts";
import type { EntryProps } from "../base/entry-props.ts";
import { useEntering } from "../base/use-entering.tsx";
import "../base/online.css";

/** What `<CreateLobby>` takes. */
export interface CreateLobbyProps<E = Untyped, S = Untyped, P = Untyped> extends EntryProps<E, S, P> {
  /** Fields of the game's own, above the button. */
  children?: JSX.Element;
}

export function CreateLobby<E, S, P>(props: CreateLobbyProps<E, S, P>): JSX.Element {
  const t = useTranslate();
  const enter = useEntering(() => props.online);
  const [name, setName] = createSignal("");
  const [seats, setSeats] = createSignal<number>();
  const [password, setPassword] = createSignal("");
  const [isPrivate, setPrivate] = createSignal(false);
  const defaultName = (): string => defaultLobbyName(props.online.playerName(), t);
  const maxPlayers = (): number => seats() ?? props.online.maxPlayers;

  const create = (): Promise<void> =>
    enter({
      waiting: t("Creating the lobby…"),
      enter: (options) =>
        props.online.host({
          ...options,
          name: plainText(name()) || defaultName(),
          maxPlayers: maxPlayers(),
          password: password(),
          private: isPrivate(),
        }),
      onEntered: (room) => props.onEntered(room),
    });

  return (
    <Screen id="create-lobby" class="pd-online" title={props.title ?? t("Create a lobby")}>
      <div class="pd-online-panel pd-online-form">
        <TextBox
          id="lobby-name"
          label={t("Name")}
          placeholder={defaultName()}
          maxLength={MAX_LOBBY_NAME}
          value={name()}
          onChange={setName}
        />
        <Spinner
          id="max-players"
          label={t("Players")}
          min={Math.min(2, props.online.maxPlayers)}
          max={props.online.maxPlayers}
          value={maxPlayers()}
          onChange={setSeats}
        />
        <TextBox
          id="password"
          label={t("Password")}
          placeholder={t("None")}
          password
          maxLength={MAX_PASSWORD}
          value={password()}
          onChange={setPassword}
        />
        <Checkbox id="private" label={t("Private")} value={isPrivate()} onChange={setPrivate} />
        <p class="pd-online-note">
          {isPrivate()
            ? t("Only players with the code or the link can find it.")
            : t("Anyone can find it in the list.")}
        </p>
        {props.children}
        <Button id="create" primary onPress={create}>
          {t("Create")}
        </Button>
      </div>
    </Screen>
  );
}
