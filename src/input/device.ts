/** Each half of a shared keyboard has bindings of its own; all gamepads share one set. */
export type BindingSet = "keyboard" | "secondKeyboard" | "gamepad";

export interface Device {
  readonly kind: BindingSet | "pointer";
  /** For a gamepad, the name that the browser gives it. */
  readonly name: string;
}

export const keyboard: Device = { kind: "keyboard", name: "" };
export const secondKeyboard: Device = { kind: "secondKeyboard", name: "" };
export const pointer: Device = { kind: "pointer", name: "" };
