import type { JSX } from "@solidjs/web";
import { createMemo, For } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { keyboard, pointer, type Device } from "../../../src/input/device.ts";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import { ControlSymbol } from "../button-hint/control-symbol.tsx";
import { offersTo, type Offer } from "./offers.ts";
import "./action-bar.css";

/** The props of `<ActionBar>`. */
export interface ActionBarProps extends WidgetProps {
  /** Whose actions it shows. By default, those of the player who answers the top screen or dialog. */
  player?: number;
}

/**
 * Shows what each button does now, in the symbols of the device that the player used last: the actions of the focused
 * widget, those that `useAction` gave a label, and `back`. A click or a tap on one does it.
 * @example <Screen title="Garage">…<ActionBar /></Screen>
 */
export function ActionBar(props: ActionBarProps): JSX.Element {
  const engine = useEngine("<ActionBar>");
  const t = useTranslate();
  const player = (): number => props.player ?? engine.layers.top()?.scope.owner ?? 0;
  const used = (): Device => engine.seats.deviceOf(player());
  // Whoever has a mouse has a keyboard.
  const device = (): Device => (used() === pointer ? keyboard : used());
  const offers = createMemo(() => offersTo(engine, player(), device(), t));
  // Noted as the pointer goes down, since that changes the symbols and so moves the entries under it.
  let pressed: Offer | undefined;

  function act(): void {
    if (pressed?.actions.length === 1) engine.dispatch(pressed.actions[0]!, player(), pointer);
    pressed = undefined;
  }

  return (
    <div
      {...widgetAttributes("action-bar", props, { class: "pd-fill", name: t("Controls") })}
      role="group"
      data-device={used().kind}
      onMouseDown={(event) => event.preventDefault()}
      onClick={act}
    >
      <For each={offers()} keyed={(offer) => offer.label}>
        {(offer) => (
          <span
            class="pd-offer"
            data-action={offer().actions.join(" ")}
            onPointerDown={() => (pressed = offer())}
          >
            <span class="pd-offer-controls">
              <For each={offer().controls}>
                {(control) => <ControlSymbol control={control} device={device()} />}
              </For>
            </span>
            {offer().label}
          </span>
        )}
      </For>
    </div>
  );
}
