import type { JSX } from "@solidjs/web";
import { For, Match, Show, Switch } from "solid-js";
import { useTranslate, type Translate } from "../../../src/i18n/translate.ts";
import type { Room, RoomPlayer } from "../../../src/online/room.ts";
import { PlayerMark } from "../../widgets/base/player-marks.tsx";
import { createPressable } from "../../widgets/button/pressable.ts";
import { useStack } from "../../shell/use-stack.ts";
import { Glyph } from "../base/glyph.tsx";
import { colorOf } from "../base/player-color.ts";
import type { ProfileOptions } from "../profile-card/profile-card.tsx";
import { PlayerDialog } from "./player-dialog.tsx";
import "./roster.css";

const FAIR_PING = 80;
const POOR_PING = 180;

function pathWords(path: RoomPlayer["path"], t: Translate): string {
  if (path === "turn") return t("TURN relay");
  return path === "relay" ? t("Relay") : t("Direct");
}

function Ping(props: { player: RoomPlayer }): JSX.Element {
  const t = useTranslate();
  const ping = (): number => Math.round(props.player.roundTripTime);
  return (
    <span
      class="pd-roster-connection"
      data-quality={ping() < FAIR_PING ? "good" : ping() < POOR_PING ? "fair" : "poor"}
    >
      <span class="pd-roster-ping">{t("{ping} ms", { ping: ping() })}</span>
      <small>{pathWords(props.player.path, t)}</small>
    </span>
  );
}

interface RosterProps {
  room: Room;
  profile: ProfileOptions;
}

function PlayerRow(props: RosterProps & { player: RoomPlayer; isSpectator?: boolean }): JSX.Element {
  const t = useTranslate();
  const stack = useStack();
  const pressable = createPressable("roster-player", {
    get id() {
      return `player-${props.player.id}`;
    },
    onPress: () => void stack.dialog(PlayerDialog, props),
  });
  return (
    <button type="button" {...pressable.attributes({ class: "pd-control", style: colorOf(props.player.id) })}>
      <span class="pd-roster-name">
        <bdi>{props.player.name}</bdi>
        <Show when={props.player.localPlayer !== undefined && props.room.mine().length > 1}>
          <PlayerMark player={props.player.localPlayer!} />
        </Show>
        <Show when={props.player.isMe}>
          <small>{t("You")}</small>
        </Show>
        <Show when={props.room.chat.isMuted(props.player.id)}>
          <small>{t("Muted")}</small>
        </Show>
      </span>
      <Show when={props.player.path !== "local" && !props.player.isHost && props.player.connected}>
        <Ping player={props.player} />
      </Show>
      <Switch fallback={<span class="pd-roster-mark">{t("Not ready")}</span>}>
        <Match when={!props.player.connected}>
          <span class="pd-roster-mark" data-mark="lost">
            {t("Reconnecting…")}
          </span>
        </Match>
        <Match when={props.player.isHost}>
          <span class="pd-roster-mark" data-mark="host">
            <Glyph name="crown" />
            {t.context("noun")("Host")}
          </span>
        </Match>
        <Match when={props.isSpectator}>
          <span class="pd-roster-mark">
            <Glyph name="eye" />
            {t("Watching")}
          </span>
        </Match>
        <Match when={props.player.ready}>
          <span class="pd-roster-mark" data-mark="ready">
            <Glyph name="check" />
            {t("Ready")}
          </span>
        </Match>
      </Switch>
    </button>
  );
}

export function Roster(props: RosterProps): JSX.Element {
  const t = useTranslate();
  const freeSeats = (): number => props.room.lobby().maxPlayers - props.room.lobby().players;
  return (
    <ul class="pd-roster" aria-label={t("Players")}>
      <For each={props.room.players()}>
        {(player) => (
          <li>
            <PlayerRow {...props} player={player} />
          </li>
        )}
      </For>
      <Show when={freeSeats() > 0}>
        <li class="pd-roster-free">{t.plural("{count} free seat", "{count} free seats", freeSeats())}</li>
      </Show>
      <For each={props.room.spectators()}>
        {(spectator) => (
          <li>
            <PlayerRow {...props} player={spectator} isSpectator />
          </li>
        )}
      </For>
    </ul>
  );
}
