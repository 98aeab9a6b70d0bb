import type { DeviceFamily } from "../../../src/input/family.ts";

/** A picture on a 24 by 24 grid: lines, and a filled part. */
export interface Drawing {
  lines?: string;
  filled?: string;
  /** Quarter turns, clockwise. */
  turns?: number;
  /** A letter in the middle, which is not turned. */
  letter?: string;
}

const circle = (radius: number): string =>
  `M${12 - radius} 12a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

const THREE_LINES = { lines: "M7 8h10M7 12h10M7 16h10" };

const buttons: Partial<Record<DeviceFamily, Record<string, Drawing>>> = {
  xbox: { button8: { lines: "M10 14H6.5V7.5H14V10M10 10h7.5v6.5H10z" }, button9: THREE_LINES },
  playStation: {
    button0: { lines: "M7.5 7.5l9 9m0-9l-9 9" },
    button1: { lines: circle(5.5) },
    button2: { lines: "M7.5 7.5h9v9h-9z" },
    button3: { lines: "M12 6l5.5 9.5h-11z" },
    button8: { lines: "M12 7v9M6.5 9l2 7m9-7l-2 7" },
    button9: THREE_LINES,
  },
  nintendo: { button8: { lines: "M7 12h10" }, button9: { lines: "M7 12h10M12 7v10" } },
};

const clockwise = {
  keys: ["ArrowUp", "ArrowRight", "ArrowDown", "ArrowLeft"],
  directionPad: ["button12", "button15", "button13", "button14"],
  leftStick: ["axis1-", "axis0+", "axis1+", "axis0-"],
  rightStick: ["axis3-", "axis2+", "axis3+", "axis2-"],
};

const stick = { lines: circle(6.5), filled: "M12 .5l4 4H8z" };
const pointingUp: Record<keyof typeof clockwise, Drawing> = {
  keys: { lines: "M12 18V6m-5 5l5-5 5 5" },
  directionPad: { lines: "M8.5 2h7v6.5H22v7h-6.5V22h-7v-6.5H2v-7h6.5z", filled: "M8.5 2h7v7L12 12 8.5 9z" },
  leftStick: { ...stick, letter: "L" },
  rightStick: { ...stick, letter: "R" },
};

/** The picture of a control. One that has none is shown by its name. */
export function drawingOf(control: string, family: DeviceFamily): Drawing | undefined {
  for (const part of Object.keys(clockwise) as (keyof typeof clockwise)[]) {
    const turns = clockwise[part].indexOf(control);
    if (turns >= 0) return { ...pointingUp[part], turns };
  }
  return buttons[family === "generic" ? "xbox" : family]?.[control];
}

/** The outline that a control is drawn in. */
export function shapeOf(
  control: string,
  family: DeviceFamily,
): "key" | "round" | "bumper" | "trigger" | "bare" {
  if (family === "keyboard") return "key";
  if (/^button[45]$/.test(control)) return "bumper";
  if (/^button[67]$/.test(control)) return "trigger";
  return /^(button1[2-5]|axis[0-3][+-])$/.test(control) ? "bare" : "round";
}
