import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { LobbyInfo, Untyped } from "../../../src/online/net-types.ts";
import { plainText } from "../../../src/online/plain-text.ts";
import { Button } from "../../widgets/button/button.tsx";
import { Screen } from "../../shell/screen.tsx";
import { defaultLobbyName } from "../base/default-lobby-name.ts";
import type { EntryProps } from "../base/entry-props.ts";
import { isolated } from "../base/isolated.ts";
import { isJoinable } from "./joinable.ts";
import { LobbyFinder, type LobbyFinderOptions } from "./lobby-finder.tsx";
import { NameField } from "../name-field/name-field.tsx";
import { useEntering } from "../base/use-entering.tsx";
import "../base/online.css";
import "./lobby-browser.css";

/** What `<LobbyBrowser>` takes. */
export interface LobbyBrowserProps<E = Untyped, S = Untyped, P = Untyped>
  extends EntryProps<E, S, P>, LobbyFinderOptions {
  /** Adds the button "Create a lobby". */
  onCreate?: () => void;
  /** Adds the button "Join by code". */
  onJoinByCode?: () => void;
}

export function LobbyBrowser<E, S, P>(props: LobbyBrowserProps<E, S, P>): JSX.Element {
  const t = useTranslate();
  const enter = useEntering(() => props.online);

  const quickPlay = (): Promise<void> =>
    enter({
      waiting: t("Looking for a lobby…"),
      enter: (options) =>
        props.online.quickPlay({
          ...options,
          name: defaultLobbyName(props.online.playerName(), t),
          filter: props.filter,
        }),
      onEntered: (room) => props.onEntered(room),
    });

  const join = (lobby: LobbyInfo): Promise<void> =>
    enter({
      waiting: t("Joining {lobby}…", { lobby: isolated(plainText(lobby.name)) }),
      canWatch: true,
      locked: lobby.locked && isJoinable(lobby),
      enter: (options) => props.online.join(lobby.id, options),
      onEntered: (room) => props.onEntered(room),
    });

  return (
    <Screen id="lobby-browser" class="pd-online" title={props.title ?? t("Play online")}>
      <div class="pd-browser-panels">
        <div class="pd-online-panel pd-browser-actions">
          <Button id="quick-play" primary onPress={quickPlay}>
            {t("Quick play")}
          </Button>
          <Show when={props.onCreate}>
            <Button id="create" onPress={() => props.onCreate?.()}>
              {t("Create a lobby")}
            </Button>
          </Show>
          <Show when={props.onJoinByCode}>
            <Button id="join-by-code" onPress={() => props.onJoinByCode?.()}>
              {t("Join by code")}
            </Button>
          </Show>
          <NameField online={props.online} />
        </div>
        <LobbyFinder online={props.online} filter={props.filter} describe={props.describe} onChoose={join} />
      </div>
    </Screen>
  );
}
