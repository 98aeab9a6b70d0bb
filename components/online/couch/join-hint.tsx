import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { useBindings, usePlayers } from "../../../src/engine/hooks.ts";
import { secondKeyboard, type BindingSet, type Device } from "../../../src/input/device.ts";
import { ControlSymbol } from "../../widgets/button-hint/control-symbol.tsx";
import "./couch.css";

const anyGamepad: Device = { kind: "gamepad", name: "" };

/** Names the button with which a free pad, or the second half of the keyboard, joins. */
export function JoinHint(props: { children: JSX.Element }): JSX.Element {
  const players = usePlayers();
  const bindings = useBindings();
  const freeDevices = (): Device[] =>
    [anyGamepad, secondKeyboard].filter(
      (device) => !players.list().some((player) => player.device === device),
    );
  return (
    <span class="pd-couch-hint">
      <For each={freeDevices()}>
        {(device) => (
          <Show when={bindings.controls(device.kind as BindingSet, "select")[0]}>
            {(control) => <ControlSymbol control={control()} device={device} />}
          </Show>
        )}
      </For>
      {props.children}
    </span>
  );
}
