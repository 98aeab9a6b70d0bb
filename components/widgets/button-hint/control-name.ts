import { createSignal, onSettled } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { useTranslate, type Translate } from "../../../src/i18n/translate.ts";
import type { Device } from "../../../src/input/device.ts";
import { familyOf, type DeviceFamily } from "../../../src/input/family.ts";

const DIRECTION_PAD = ["↑", "↓", "←", "→"];

/** What is printed on the buttons of a standard gamepad, in the browser's order, by maker. */
const buttonNames = {
  xbox: ["A", "B", "X", "Y", "LB", "RB", "LT", "RT", "View", "Menu", "LS", "RS", ...DIRECTION_PAD],
  playStation: ["✕", "○", "□", "△", "L1", "R1", "L2", "R2", "Share", "Options", "L3", "R3", ...DIRECTION_PAD],
  nintendo: ["B", "A", "Y", "X", "L", "R", "ZL", "ZR", "−", "+", "LS", "RS", ...DIRECTION_PAD],
};

const usKeyNames = new Map(
  Object.entries({
    ArrowUp: "↑",
    ArrowDown: "↓",
    ArrowLeft: "←",
    ArrowRight: "→",
    Escape: "Esc",
    Backquote: "`",
    Minus: "-",
    Equal: "=",
    BracketLeft: "[",
    BracketRight: "]",
    Backslash: "\\",
    Semicolon: ";",
    Quote: "'",
    Comma: ",",
    Period: ".",
    Slash: "/",
  }),
);

function padControlName(control: string, family: DeviceFamily, t: Translate): string {
  const [, kind, number, sign] = /^(button|axis)(\d+)([+-]?)$/.exec(control) ?? [];
  const index = Number(number);
  if (!kind) return control;
  if (kind === "button") {
    const names = buttonNames[family === "playStation" || family === "nintendo" ? family : "xbox"];
    return names[index] ?? t("Button {number}", { number: index + 1 });
  }
  if (index > 3) return t("Axis {number}", { number: `${index + 1}${sign}` });
  const direction = DIRECTION_PAD[(index % 2 === 0 ? 2 : 0) + (sign === "+" ? 1 : 0)]!;
  return index < 2 ? t("Left stick {direction}", { direction }) : t("Right stick {direction}", { direction });
}

/** "ß" has no capital on a key. */
const capital = (character: string): string =>
  character.toUpperCase().length === character.length ? character.toUpperCase() : character;

type LayoutMap = ReadonlyMap<string, string>;

/** Gives a function that names a control as it is printed on the player's device. Reactive. */
export function useControlName(): (control: string, device: Device) => string {
  const { keyNames } = useEngine("A button hint");
  const t = useTranslate();
  const [layout, setLayout] = createSignal<LayoutMap>();

  onSettled(() => {
    // Only Chromium has it, and refuses in a frame. Elsewhere a key's name is learnt when it is pressed.
    const { keyboard } = navigator as { keyboard?: { getLayoutMap?(): Promise<LayoutMap> } };
    keyboard?.getLayoutMap?.().then(setLayout, () => {});
  });

  return (control, device) => {
    if (device.kind === "gamepad") return padControlName(control, familyOf(device), t);
    // The number row is known by its digits, even where they need Shift.
    const printed = control.startsWith("Digit")
      ? undefined
      : (keyNames.of(control) ?? layout()?.get(control));
    if (printed) return capital(printed);
    return (
      usKeyNames.get(control) ?? control.replace(/^(Key|Digit)/, "").replace(/([a-z])([A-Z\d])/g, "$1 $2")
    );
  };
}
