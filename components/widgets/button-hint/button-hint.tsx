import type { JSX } from "@solidjs/web";
import { useEngine } from "../../../src/engine/context.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Action } from "../../../src/input/action.ts";
import { keyboard, type Device } from "../../../src/input/device.ts";
import { widgetRef } from "../base/widget-ref.ts";
import type { WidgetProps } from "../base/widget.ts";
import { controlName } from "./control-name.ts";
import "./button-hint.css";

export interface ButtonHintProps extends WidgetProps {
  action: Action;
  /** Whose device it follows; the first player's by default. */
  player?: number;
  children?: JSX.Element;
}

/**
 * Names the key or button of an action on the device that a player is using. It is invisible while they
 * use a mouse or touch.
 * @example <ButtonHint action="back">Leave</ButtonHint>
 */
export function ButtonHint(props: ButtonHintProps): JSX.Element {
  const { seats, bindings } = useEngine("<ButtonHint>");
  const t = useTranslate();
  const device = (): Device =>
    seats.list().find(({ index }) => index === (props.player ?? 0))?.device ?? keyboard;
  const name = (): string | undefined => {
    const { kind } = device();
    const [control] = kind === "pointer" ? [] : bindings.controls(kind, props.action);
    return control && controlName(control, device(), t);
  };

  return (
    <span ref={widgetRef("button-hint", props)} data-device={device().kind} data-unbound={!name()}>
      <kbd class="pd-key">{name()}</kbd>
      {props.children}
    </span>
  );
}
