import type { JSX } from "@solidjs/web";
import { children, Show } from "solid-js";
import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { createPressable } from "../button/pressable.ts";
import { ariaBoolean, type ControlProps } from "../base/widget.ts";
import "./checkbox.css";

/** The props of `<Checkbox>`. */
export interface CheckboxProps extends ControlProps, ValueProps<boolean> {
  /** The text beside the box. With no text it is a bare box, which needs an `aria-label`. */
  label?: string;
  /** The text, in place of `label`. */
  children?: JSX.Element;
}

/**
 * A box that is on or off.
 * @example <Checkbox label="Music" value={hasMusic()} onChange={setMusic} />
 */
export function Checkbox(props: CheckboxProps): JSX.Element {
  const [isChecked, change] = createControllable(props, () => false);
  const pressable = createPressable("checkbox", props, (player) => {
    change(!isChecked(), player);
    return "changed";
  });
  const text = children(() => props.label ?? props.children);
  return (
    <button
      type="button"
      {...pressable.attributes({ class: ["pd-control", { "pd-labelled": !!text() }] })}
      role="checkbox"
      aria-checked={ariaBoolean(isChecked())}
      data-checked={isChecked()}
    >
      <Show when={text()}>
        <span class="pd-fit">{text()}</span>
      </Show>
      <span class="pd-checkbox-box" />
    </button>
  );
}
