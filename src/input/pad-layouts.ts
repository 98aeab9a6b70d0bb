import { isRecordOf } from "../storage/shapes.ts";
import { createStored, type KeyValueStorage } from "../storage/stored.ts";
import type { PadState } from "./pad-controls.ts";
import { hatPoints } from "./unmapped-pad.ts";

/** Where a gamepad reports one control. A hat's `direction` counts quarter turns clockwise from up. */
export type Source =
  { button: number } | { hat: number; direction: number } | { axis: number; rest: number; full: number };

/** What a player taught about a gamepad: the source of each control of the standard one, such as `button0`. */
export type PadLayout = Readonly<Record<string, Source>>;

/** The layouts that were taught, by the id of the gamepad. */
export interface PadLayouts {
  of(id: string): PadLayout | undefined;
  /** Without a layout, forgets the gamepad. */
  save(id: string, layout?: PadLayout): void;
}

const isSource = (value: unknown): boolean =>
  isRecordOf(value, Number.isFinite) &&
  /^(button|direction,hat|axis,full,rest)$/.test(Object.keys(value!).sort().join());

export function createPadLayouts(storage?: KeyValueStorage): PadLayouts {
  type Layouts = Record<string, PadLayout | undefined>;
  const [layouts, store] = createStored<Layouts>({
    key: "paddock.gamepads",
    version: 1,
    defaultValue: {},
    read: (value) =>
      isRecordOf(value, (layout) => isRecordOf(layout, isSource)) ? (value as Layouts) : undefined,
    storage,
  });
  return {
    of: (id) => (Object.hasOwn(layouts(), id) ? layouts()[id] : undefined),
    save: (id, layout) => store({ ...layouts(), [id]: layout }),
  };
}

/** How far a source is pushed, from 0 to 1. */
export function levelAt({ buttons, axes }: PadState, source: Source | undefined): number {
  if (!source) return 0;
  if ("button" in source) return buttons[source.button]?.value ?? 0;
  if ("hat" in source) return Number(hatPoints(axes[source.hat] ?? 0, source.direction));
  const { axis, rest, full } = source;
  return Math.min(1, Math.max(0, ((axes[axis] ?? rest) - rest) / (full - rest) || 0));
}

export function applyLayout(layout: PadLayout, raw: PadState): PadState {
  const level = (control: string): number => levelAt(raw, layout[control]);
  return {
    buttons: Array.from({ length: 16 }, (_, index) => {
      const value = level(`button${index}`);
      // Above half way, which is where some browsers report a pedal until it is first touched.
      return { value, pressed: value > 0.6 };
    }),
    axes: [0, 1, 2, 3].map((axis) => level(`axis${axis}+`) - level(`axis${axis}-`)),
  };
}
