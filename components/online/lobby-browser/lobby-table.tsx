import type { JSX } from "@solidjs/web";
import { createMemo, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { LobbyInfo } from "../../../src/online/net-types.ts";
import { plainText } from "../../../src/online/plain-text.ts";
import type { ListColumn } from "../../widgets/list/columns.ts";
import { List } from "../../widgets/list/list.tsx";
import { Glyph } from "../base/glyph.tsx";
import { isolated } from "../base/isolated.ts";
import { isJoinable } from "./joinable.ts";

interface LobbyTableProps {
  lobbies: readonly LobbyInfo[];
  isNearby: (lobby: LobbyInfo) => boolean;
  describe?: (lobby: LobbyInfo) => string;
  onChoose: (lobby: LobbyInfo) => void;
}

export function LobbyTable(props: LobbyTableProps): JSX.Element {
  const t = useTranslate();

  function status(lobby: LobbyInfo): string {
    if (!lobby.open) return t("Closed");
    return isJoinable(lobby) ? t.context("lobby")("Open") : t("Full");
  }

  const details = (lobby: LobbyInfo): string =>
    [
      props.isNearby(lobby) && t("Nearby"),
      plainText(lobby.hostName) && t("Host: {name}", { name: isolated(plainText(lobby.hostName)) }),
      plainText(props.describe?.(lobby) ?? ""),
    ]
      .filter(Boolean)
      .join(" · ");

  const nameCell = (lobby: LobbyInfo): JSX.Element => (
    <span class="pd-browser-lobby">
      <span>
        <bdi>{plainText(lobby.name)}</bdi>
        <Show when={lobby.locked}>
          <Glyph name="lock" label={t("Needs a password")} />
        </Show>
      </span>
      <small>{details(lobby)}</small>
    </span>
  );

  // Sorting one page of many would mislead, and rows that keep their place are easier to hit.
  const columns = createMemo((): ListColumn<LobbyInfo>[] => [
    { id: "name", title: t("Lobby"), sortable: false, proportion: 1, cell: nameCell },
    {
      id: "players",
      title: t("Players"),
      sortable: false,
      width: "3.6f",
      textAlign: "center",
      value: (lobby) => `${lobby.players}/${lobby.maxPlayers}`,
    },
    {
      id: "status",
      title: t("Status"),
      sortable: false,
      width: "3.6f",
      textAlign: "center",
      cell: (lobby) => (
        <span class="pd-fit pd-browser-status" data-joinable={isJoinable(lobby)}>
          {status(lobby)}
        </span>
      ),
    },
  ]);

  return (
    <List
      id="lobbies"
      label={t("Lobbies")}
      proportion={1}
      alternateBackground
      lineHeight={2.1}
      items={props.lobbies}
      columns={columns()}
      onPress={(_id, _player, lobby) => props.onChoose(lobby)}
    />
  );
}
