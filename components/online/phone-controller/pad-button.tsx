import type { JSX } from "@solidjs/web";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { widgetAttributes, type ControlProps } from "../../widgets/base/widget.ts";
import { capture, createHolding } from "./holding.ts";

export interface PadButtonProps extends ControlProps {
  onChange(isDown: boolean): void;
  children?: JSX.Element;
}

/** A button that is down for as long as a finger, or `select`, holds it. */
export function PadButton(props: PadButtonProps): JSX.Element {
  const holding = createHolding((isDown) => props.onChange(isDown));
  const focusable = createFocusable(props, {
    ignoresHover: true,
    onAction: (action) => action === "select" && (holding.press("key"), true),
    onRelease: () => holding.release("key"),
  });
  const lift = (event: PointerEvent): void => holding.release(event.pointerId);

  function onClick(event: MouseEvent): void {
    // A screen reader clicks with no finger going down.
    if (event.detail > 0 || (event as PointerEvent).pointerType) return;
    holding.press("key");
    holding.release("key");
  }

  return (
    <button
      type="button"
      {...widgetAttributes("phone-button", props, { focusable })}
      data-down={holding.isDown()}
      onPointerDown={(event) => {
        holding.press(event.pointerId);
        capture(event);
      }}
      onPointerUp={lift}
      onPointerCancel={lift}
      onLostPointerCapture={lift}
      onClick={onClick}
    >
      {props.children}
    </button>
  );
}
