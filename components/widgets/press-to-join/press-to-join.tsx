import type { JSX } from "@solidjs/web";
import { For, Repeat, Show } from "solid-js";
import { useBindings, useJoining, usePlayers } from "../../../src/engine/hooks.ts";
import { playerColor } from "../../../src/focus/marker.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { keyboard, secondKeyboard, type BindingSet, type Device } from "../../../src/input/device.ts";
import { MAX_PLAYERS, type Joining, type LocalPlayer } from "../../../src/input/seats.ts";
import { ControlSymbol } from "../button-hint/control-symbol.tsx";
import { PlayerMark } from "../base/player-marks.tsx";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import "./press-to-join.css";

/** The props of `<PressToJoin>`. */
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
    if (device.kind === "gamepad") return device.hasKeyboard ? t("Phone") : t("Gamepad");
    return device.kind === "pointer" ? t("Mouse or touch") : t("Keyboard");
  }

  const freeDevices = (): Device[] =>
    [anyGamepad, keyboard, secondKeyboard].filter(
      (device) => joinControl(device) && !players.list().some((player) => player.device === device),
    );
  const joinControl = (device: Device): string | undefined =>
    bindings.controls(device.kind as BindingSet, "select")[0];

  return (
    <div {...widgetAttributes("press-to-join", props, { class: "pd-fill", name: t("Players") })} role="group">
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
                      <For each={freeDevices()}>
                        {(device) => <ControlSymbol control={joinControl(device) ?? ""} device={device} />}
                      </For>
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
