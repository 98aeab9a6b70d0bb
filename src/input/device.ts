/** Each half of a shared keyboard has bindings of its own; all gamepads share one set. */
export type BindingSet = "keyboard" | "secondKeyboard" | "gamepad";

/** What one player holds. */
export interface Device {
  /** Which bindings it uses. A phone counts as a gamepad, and "pointer" is the mouse or a finger. */
  readonly kind: BindingSet | "pointer";
  /** For a gamepad, the name that the browser gives it. */
  readonly name: string;
  /** It brings a keyboard for text boxes, as a phone does. */
  readonly hasKeyboard?: boolean;
}

/** How a gamepad shakes. */
export interface Rumble {
  /** From 0 to 1; 1 by default. */
  strength?: number;
  /** In milliseconds; 200 by default. */
  duration?: number;
}

export const keyboard: Device = { kind: "keyboard", name: "" };
export const secondKeyboard: Device = { kind: "secondKeyboard", name: "" };
export const pointer: Device = { kind: "pointer", name: "" };
