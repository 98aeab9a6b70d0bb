import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import type { Action } from "../../../src/input/action.ts";
import type { Device } from "../../../src/input/device.ts";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import { ControlSymbol } from "./control-symbol.tsx";
import "./button-hint.css";

/** The props of `<ButtonHint>`. */
export interface ButtonHintProps extends WidgetProps {
  /** The action whose control it shows. */
  action: Action;
  /** Whose device it follows; the first player's by default. */
  player?: number;
  /** What the action does, in words. */
  children?: JSX.Element;
}

/**
 * Shows the key or button of an action on the device that a player is using. It is invisible while they
 * use a mouse or touch.
 * @example <ButtonHint action="back">Leave</ButtonHint>
 */
export function ButtonHint(props: ButtonHintProps): JSX.Element {
  const { seats, bindings } = useEngine("<ButtonHint>");
  const device = (): Device => seats.deviceOf(props.player ?? 0);
  function control(): string | undefined {
    const { kind } = device();
    return kind === "pointer" ? undefined : bindings.controls(kind, props.action)[0];
  }

  return (
    <span {...widgetAttributes("button-hint", props)} data-device={device().kind} data-unbound={!control()}>
      <Show when={control()} fallback={<kbd class="pd-key" />}>
        {(bound) => <ControlSymbol control={bound()} device={device()} />}
      </Show>
      {props.children}
    </span>
  );
}
