import type { JSX } from "@solidjs/web";
import { For } from "solid-js";
import { useBindings, usePlayers } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Action } from "../../../src/input/action.ts";
import type { BindingSet, Device } from "../../../src/input/device.ts";
import { controlName } from "../button-hint/control-name.ts";
import { Button } from "../button/button.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { widgetRef } from "../base/widget-ref.ts";
import type { WidgetProps } from "../base/widget.ts";
import { PressAKey } from "./press-a-key.tsx";
import "../button-hint/button-hint.css";
import "./bindings-editor.css";

export interface BindingsEditorProps extends WidgetProps {
  set: BindingSet;
  /** The actions to offer, with their names. By default: the directions, select, back and menu. */
  actions?: Readonly<Partial<Record<Action, string>>>;
}

/** A button for each action, which asks for a new key and stores it. */
export function BindingsEditor(props: BindingsEditorProps): JSX.Element {
  const bindings = useBindings();
  const players = usePlayers();
  const stack = useStack();
  const t = useTranslate();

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

  function boundTo(action: Action): string {
    const [control] = bindings.controls(props.set, action);
    return control ? controlName(control, device(), t) : t("None");
  }

  async function rebind(action: Action): Promise<void> {
    const { set } = props;
    const control = await stack.dialog(PressAKey, { set, title: names()[action] ?? action });
    if (control) bindings.bind(set, action, control);
  }

  return (
    <div ref={widgetRef("bindings-editor", props, () => ({ class: "pd-fill" }))} role="group">
      <For each={Object.keys(names())}>
        {(action) => (
          <Button id={`bind-${action}`} class="pd-binding" onPress={() => void rebind(action)}>
            <span class="pd-fit">{names()[action]}</span>
            <kbd class="pd-key">{boundTo(action)}</kbd>
          </Button>
        )}
      </For>
      <Button id="reset-bindings" onPress={() => bindings.reset(props.set)}>
        {t("Reset to defaults")}
      </Button>
    </div>
  );
}
