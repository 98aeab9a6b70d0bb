import type { Action } from "../../input/action.ts";

/** A button on a phone. It stands for an action, or for a button of a gamepad and whatever is bound to that. */
export type PhoneButton =
  | {
      /** The text on it. */
      label: string;
      /** What it does, whatever the bindings say. */
      action: Action;
    }
  | {
      /** The text on it. */
      label: string;
      /** Its index on the standard gamepad, from 0 to 16. */
      button: number;
    };

/** What a phone shows. With no layout it shows a whole gamepad. */
export interface PhoneLayout {
  /** Whether there is a stick; true by default. */
  stick?: boolean;
  /** Up to 12 buttons, in place of the gamepad's. */
  buttons?: readonly PhoneButton[];
  /** The name of one of the `screens` of `<PhoneController>`, to show in place of the stick and buttons. */
  screen?: string;
  /** Anything that this screen needs, such as the player's cards. No other phone gets it. */
  data?: unknown;
}

export const PAD_BUTTONS = 17;
const MAX_BUTTONS = 12;

export const isPadButton = (index: number): boolean =>
  Number.isInteger(index) && index >= 0 && index < PAD_BUTTONS;

export function checkLayout(layout: PhoneLayout | undefined): PhoneLayout | undefined {
  const buttons = layout?.buttons ?? [];
  if (buttons.length > MAX_BUTTONS)
    throw new RangeError(`A phone's layout has ${buttons.length} buttons; the limit is ${MAX_BUTTONS}`);
  for (const button of buttons) {
    if ("action" in button ? button.action : isPadButton(button.button)) continue;
    throw new RangeError(`The phone's button "${button.label}" needs an action, or a button from 0 to 16`);
  }
  return layout;
}
