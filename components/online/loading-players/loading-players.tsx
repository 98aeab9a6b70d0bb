import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import type { Room } from "../../../src/online/room.ts";
import { createSecondsUntil } from "../../../src/online/seconds-until.ts";
import { widgetAttributes, type WidgetProps } from "../../widgets/base/widget.ts";
import { Glyph } from "../base/glyph.tsx";
import { colorOf } from "../base/player-color.ts";
import "../base/online.css";
import "./loading-players.css";

/** What `<LoadingPlayers>` takes. */
export interface LoadingPlayersProps<E = Untyped, S = Untyped, P = Untyped> extends WidgetProps {
  /** The room whose round is loading. */
  room: Room<E, S, P>;
}

/**
 * For the game's screen: who is still loading the round, and how long they are waited for. It shows nothing once
 * the start moment is fixed.
 * @example <LoadingPlayers room={room} />
 */
export function LoadingPlayers<E, S, P>(props: LoadingPlayersProps<E, S, P>): JSX.Element {
  const t = useTranslate();
  const seconds = createSecondsUntil(
    () => props.room.session,
    () => props.room.loadDeadline(),
  );
  const isLoading = (id: number): boolean => props.room.loading().some((player) => player.id === id);

  return (
    <Show when={seconds() !== undefined}>
      <div
        {...widgetAttributes("loading-players", props, {
          class: "pd-online-panel",
          name: t("Loading players"),
        })}
        role="group"
      >
        <h2 aria-live="polite">
          {t.plural(
            "Waiting for {count} player to load",
            "Waiting for {count} players to load",
            props.room.loading().length,
          )}
        </h2>
        <ul>
          <For each={props.room.starters()}>
            {(player) => (
              <li style={colorOf(player.id)} data-loading={isLoading(player.id)}>
                <bdi>{player.name}</bdi>
                <Show when={isLoading(player.id)} fallback={<Glyph name="check" label={t("Ready")} />}>
                  <span class="pd-online-busy" role="img" aria-label={t("Still loading")} />
                </Show>
              </li>
            )}
          </For>
        </ul>
        <p class="pd-online-note" role="timer">
          {t("Starting without them in {seconds} s", { seconds: seconds() ?? 0 })}
        </p>
      </div>
    </Show>
  );
}
