import type { JSX } from "@solidjs/web";
import { For, Show, untrack } from "solid-js";
import { usePlayers } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Controller, PhoneButton } from "../../../src/online/phone/index.ts";
import { Screen } from "../../shell/screen.tsx";
import { PadButton } from "./pad-button.tsx";
import { PhoneKeyboard } from "./phone-keyboard.tsx";
import { Stick } from "./stick.tsx";

/** The labels and indices of the standard gamepad's buttons. */
const FACE_BUTTONS = Object.entries({ Y: 3, X: 2, B: 1, A: 0 });
const BUMPERS = Object.entries({ LB: 4, RB: 5 });
const MENU_BUTTON = 9;

const idOf = (button: PhoneButton): string => ("action" in button ? button.action : `button${button.button}`);

/** The player's name and colour, a stick, and the gamepad's buttons or the game's own. */
export function PhonePad(props: { controller: Controller }): JSX.Element {
  const t = useTranslate();
  const controller = untrack(() => props.controller);
  const players = usePlayers();
  const isTouched = () => players.list()[0]!.device.kind === "pointer";
  const pushButton = (index: number) => (isDown: boolean) => controller.setButton(index, Number(isDown));

  function OwnButton(own: { button: PhoneButton }): JSX.Element {
    // Read once, since the release must go to the same control even as the layout changes.
    const button = untrack(() => own.button);
    const push = (isDown: boolean) =>
      "action" in button
        ? controller.setAction(button.action, Number(isDown))
        : pushButton(button.button)(isDown);
    return (
      <PadButton id={idOf(button)} onChange={push}>
        <span class="pd-wrap">{own.button.label}</span>
      </PadButton>
    );
  }

  const GamepadButtons = (own: { buttons: [label: string, index: number][] }): JSX.Element => (
    <For each={own.buttons}>
      {([label, index]) => (
        <PadButton id={label.toLowerCase()} autofocus={index === 0} onChange={pushButton(index)}>
          {label}
        </PadButton>
      )}
    </For>
  );

  return (
    <Screen
      id="phone-controller"
      class={["pd-phone", { "pd-phone-touched": isTouched() }]}
      style={{ "--pd-phone-color": controller.color() }}
    >
      <div class="pd-phone-bar">
        <h1 class="pd-fit" dir="auto">
          {controller.name() ?? t("Player {number}", { number: controller.player() + 1 })}
        </h1>
        <p role="status">{controller.status() === "reconnecting" ? t("Reconnecting…") : ""}</p>
        <Show when={controller.textBox()}>
          {(box) => <PhoneKeyboard controller={controller} box={box()} />}
        </Show>
        <PadButton id="menu" onChange={pushButton(MENU_BUTTON)}>
          {t("Menu")}
        </PadButton>
      </div>
      <div class="pd-phone-controls" dir="ltr" onContextMenu={(event) => event.preventDefault()}>
        <Show when={controller.layout()?.stick ?? true}>
          <div class="pd-phone-half">
            <Stick onMove={controller.setStick} />
          </div>
        </Show>
        <div class="pd-phone-half">
          <Show
            when={controller.layout()?.buttons}
            fallback={
              <div class="pd-phone-face">
                <GamepadButtons buttons={FACE_BUTTONS} />
                <GamepadButtons buttons={BUMPERS} />
              </div>
            }
          >
            {(buttons) => (
              <div class="pd-phone-own" style={{ "--columns": Math.ceil(Math.sqrt(buttons().length)) }}>
                <For each={buttons()} keyed={idOf}>
                  {(button) => <OwnButton button={button()} />}
                </For>
              </div>
            )}
          </Show>
        </div>
      </div>
    </Screen>
  );
}
