import type { Translate } from "../../../src/i18n/translate.ts";
import type { Device } from "../../../src/input/device.ts";

const DIRECTION_PAD = ["↑", "↓", "←", "→"];

/** What is printed on the buttons of a standard gamepad, in the browser's order, by maker. */
const buttonNames = {
  xbox: ["A", "B", "X", "Y", "LB", "RB", "LT", "RT", "View", "Menu", "LS", "RS", ...DIRECTION_PAD],
  playStation: ["✕", "○", "□", "△", "L1", "R1", "L2", "R2", "Share", "Options", "L3", "R3", ...DIRECTION_PAD],
  nintendo: ["B", "A", "Y", "X", "L", "R", "ZL", "ZR", "−", "+", "LS", "RS", ...DIRECTION_PAD],
};

function buttonNamesOf({ name }: Device): string[] {
  // Browsers put the USB vendor number in the name: 054c is Sony's and 057e Nintendo's.
  if (/054c|dualshock|dualsense|playstation/i.test(name)) return buttonNames.playStation;
  return /057e|nintendo|joy-con/i.test(name) ? buttonNames.nintendo : buttonNames.xbox;
}

const keyNames: Record<string, string> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
};

/** A control as a player would call it. */
export function controlName(control: string, device: Device, t: Translate): string {
  const [, kind, number, sign] = /^(button|axis)(\d+)([+-]?)$/.exec(control) ?? [];
  const index = Number(number);
  if (kind === "button") return buttonNamesOf(device)[index] ?? t("Button {number}", { number: index + 1 });
  if (kind === "axis") {
    const direction = DIRECTION_PAD[(index % 2 === 0 ? 2 : 0) + (sign === "+" ? 1 : 0)]!;
    if (index > 3) return t("Axis {number}", { number: `${index + 1}${sign}` });
    return index < 2
      ? t("Left stick {direction}", { direction })
      : t("Right stick {direction}", { direction });
  }
  if (Object.hasOwn(keyNames, control)) return keyNames[control]!;
  return control.replace(/^(Key|Digit)/, "").replace(/([a-z])([A-Z\d])/g, "$1 $2");
}
