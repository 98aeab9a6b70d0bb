import type { JSX } from "@solidjs/web";
import { createSignal, For, onSettled, Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { useBindings, usePlayers } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Action } from "../../../src/input/action.ts";
import type { BindingSet, Device } from "../../../src/input/device.ts";
import { ControlSymbol } from "../button-hint/control-symbol.tsx";
import { unmappedPads } from "../gamepad-setup/create-teaching.ts";
import { GamepadSetup } from "../gamepad-setup/gamepad-setup.tsx";
import { Button } from "../button/button.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import { PressAKey } from "./press-a-key.tsx";
import "./bindings-editor.css";

/** The props of `<BindingsEditor>`. */
export interface BindingsEditorProps extends WidgetProps {
  /** The device whose bindings it edits. */
  set: BindingSet;
  /** The actions to offer, with their names. By default: the directions, select, back and menu. */
  actions?: Readonly<Partial<Record<Action, string>>>;
}

/** Whether a gamepad that the browser does not know is plugged in. */
function useHasUnmappedPad(): () => boolean {
  const { input } = useEngine("<BindingsEditor>");
  const [hasOne, setHasOne] = createSignal(unmappedPads(input).length > 0);
  onSettled(() => {
    const listening = new AbortController();
    const look = (): void => void setHasOne(unmappedPads(input).length > 0);
    for (const type of ["gamepadconnected", "gamepaddisconnected"])
      addEventListener(type, () => queueMicrotask(look), { signal: listening.signal });
    // By then the Paddock has polled, even if this is its first screen.
    queueMicrotask(look);
    return () => listening.abort();
  });
  return hasOne;
}

/**
 * A button for each action, which asks for a new key and stores it. For a gamepad that the browser does not know, it
 * also leads to `GamepadSetup`.
 */
export function BindingsEditor(props: BindingsEditorProps): JSX.Element {
  const bindings = useBindings();
  const players = usePlayers();
  const stack = useStack();
  const t = useTranslate();
  const hasUnmappedPad = useHasUnmappedPad();

  const names = (): Partial<Record<Action, string>> =>
    props.actions ?? {
      up: t("Up"),
      down: t("Down"),
      left: t("Left"),
      right: t("Right"),
      select: t("Select"),
      back: t("Back"),
      menu: t("Menu"),
    };
  const device = (): Device =>
    players.list().find((player) => player.device.kind === props.set)?.device ?? {
      kind: props.set,
      name: "",
    };

  async function rebind(action: Action): Promise<void> {
    const { set } = props;
    const control = await stack.dialog(PressAKey, { set, title: names()[action] ?? action });
    if (control) bindings.bind(set, action, control);
  }

  return (
    <div {...widgetAttributes("bindings-editor", props, { class: "pd-fill" })} role="group">
      <For each={Object.keys(names())}>
        {(action) => (
          <Button id={`bind-${action}`} class="pd-binding" onPress={() => void rebind(action)}>
            <span class="pd-fit">{names()[action]}</span>
            <Show
              when={bindings.controls(props.set, action)[0]}
              fallback={<kbd class="pd-key">{t("None")}</kbd>}
            >
              {(control) => <ControlSymbol control={control()} device={device()} />}
            </Show>
          </Button>
        )}
      </For>
      <Button id="reset-bindings" onPress={() => bindings.reset(props.set)}>
        {t("Reset to defaults")}
      </Button>
      <Show when={props.set === "gamepad" && hasUnmappedPad()}>
        <Button id="set-up-gamepad" onPress={() => stack.push(GamepadSetup)}>
          {t("Set up a gamepad")}
        </Button>
      </Show>
    </div>
  );
}
