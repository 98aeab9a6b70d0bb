import type { Device } from "./device.ts";
import type { Input } from "./input.ts";

/** The buttons and axes of a gamepad, in the order of the browser's standard one. */
export interface PadState {
  readonly buttons: readonly { readonly pressed: boolean; readonly value: number }[];
  readonly axes: readonly number[];
}

export const UNTOUCHED: PadState = { buttons: [], axes: [] };

// The gap between the two keeps a stick that trembles at the threshold from pressing again and again.
const ENGAGE = 0.55;
const RELEASE = 0.3;
const DEAD_ZONE = 0.15;

/** How far a button, a trigger or one direction of a stick is pushed, from 0 to 1. */
export function levelOf({ buttons, axes }: PadState, control: string): number {
  if (control.startsWith("button")) return buttons[parseInt(control.slice("button".length))]?.value ?? 0;
  const lean = (axes[parseInt(control.slice("axis".length))] ?? 0) * (control.endsWith("-") ? -1 : 1);
  return Math.min(1, Math.max(0, (lean - DEAD_ZONE) / (1 - DEAD_ZONE)));
}

/**
 * The one control, such as `axis1-`, that a stick holds: its stronger axis, kept until that lets go.
 * `first` is the index of the stick's horizontal axis.
 */
function readStick(axes: readonly number[], first: number, before: ReadonlySet<string>): string | undefined {
  const controlOf = (axis: number): string => `axis${axis}${axes[axis]! < 0 ? "-" : "+"}`;
  const leanOf = (axis: number): number => Math.abs(axes[axis] ?? 0);
  const isKept = (axis: number): boolean => leanOf(axis) > RELEASE && before.has(controlOf(axis));
  const second = first + 1;
  if (isKept(first)) return controlOf(first);
  if (isKept(second)) return controlOf(second);
  const stronger = leanOf(second) > leanOf(first) ? second : first;
  return leanOf(stronger) > ENGAGE ? controlOf(stronger) : undefined;
}

/** The controls that are down, given those that were. */
export function readControls({ buttons, axes }: PadState, before: ReadonlySet<string>): Set<string> {
  const down = new Set<string>();
  buttons.forEach(({ pressed }, index) => pressed && down.add(`button${index}`));
  for (let first = 0; first < axes.length; first += 2) {
    const control = readStick(axes, first, before);
    if (control) down.add(control);
  }
  return down;
}

/** Tells the input what was released and pressed between two readings. */
export function sendChanges(
  input: Input,
  device: Device,
  before: ReadonlySet<string>,
  down: ReadonlySet<string>,
  mayPress: () => boolean = () => true,
): void {
  for (const control of before) if (!down.has(control)) input.release(control, device);
  for (const control of down) if (!before.has(control) && mayPress()) input.press(device, control);
}
