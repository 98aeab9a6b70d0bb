import type { JSX } from "@solidjs/web";
import { Repeat, Show } from "solid-js";
import { useBindings, useJoining, usePlayers } from "../../../src/engine/hooks.ts";
import { playerColor } from "../../../src/focus/marker.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { keyboard, secondKeyboard, type BindingSet, type Device } from "../../../src/input/device.ts";
import { MAX_PLAYERS, type Joining, type LocalPlayer } from "../../../src/input/seats.ts";
import { controlName } from "../button-hint/control-name.ts";
import { PlayerMark } from "../base/player-marks.tsx";
import { widgetRef } from "../base/widget-ref.ts";
import type { WidgetProps } from "../base/widget.ts";
import "../button-hint/button-hint.css";
import "./press-to-join.css";

export interface PressToJoinProps extends WidgetProps, Joining {
  /** How many seats there are: 4 by default, 8 at most. */
  max?: number;
  /** What a taken seat shows, such as the player's kart. */
  children?: (player: number) => JSX.Element;
}

const anyGamepad: Device = { kind: "gamepad", name: "" };

/** A row of seats. While its screen is on top, a free device takes one with `select` and leaves with `back`. */
export function PressToJoin(props: PressToJoinProps): JSX.Element {
  const players = usePlayers();
  const bindings = useBindings();
  const t = useTranslate();
  const seatCount = (): number => Math.min(props.max ?? 4, MAX_PLAYERS);
  useJoining({
    get max() {
      return seatCount();
    },
    onJoin: (player) => props.onJoin?.(player),
    onLeave: (player) => props.onLeave?.(player),
  });

  function describe({ device, connected }: LocalPlayer): string {
    if (!connected) return t("Unplugged");
    if (device.kind === "gamepad") return t("Gamepad");
    return device.kind === "pointer" ? t("Mouse or touch") : t("Keyboard");
  }

  const joinControls = (): string[] =>
    [anyGamepad, keyboard, secondKeyboard]
      .filter((device) => !players.list().some((player) => player.device === device))
      .flatMap((device) =>
        bindings
          .controls(device.kind as BindingSet, "select")
          .slice(0, 1)
          .map((control) => controlName(control, device, t)),
      );

  return (
    <div
      ref={widgetRef("press-to-join", props, () => ({ class: "pd-fill", name: t("Players") }))}
      role="group"
    >
      <Repeat count={seatCount()}>
        {(seat) => {
          const player = (): LocalPlayer | undefined => players.list().find(({ index }) => index === seat);
          return (
            <div
              class="pd-seat pd-column"
              style={{ "--pd-player": playerColor(seat) }}
              data-player={player() && seat}
              data-unplugged={player()?.connected === false}
            >
              <Show
                when={player()}
                fallback={
                  <>
                    <span class="pd-fit">{t("Press to join")}</span>
                    <span class="pd-seat-keys">
                      {joinControls().map((name) => (
                        <kbd class="pd-key">{name}</kbd>
                      ))}
                    </span>
                  </>
                }
              >
                {(taken) => (
                  <>
                    <span class="pd-seat-name" role="status">
                      <PlayerMark player={seat} />
                      <span class="pd-fit">{describe(taken())}</span>
                    </span>
                    {props.children?.(seat)}
                  </>
                )}
              </Show>
            </div>
          );
        }}
      </Repeat>
    </div>
  );
}
