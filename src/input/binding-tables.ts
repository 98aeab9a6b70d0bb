import { groupOf, isEssential, type Action } from "./action.ts";
import type { BindingSet } from "./device.ts";

/** For each action its controls: key codes such as `KeyW`, or `button0` and `axis1-` of a standard gamepad. */
export type BindingTable = Partial<Record<BindingSet, Partial<Record<Action, readonly string[]>>>>;

/** One action of one set, with the controls that it has now. */
export interface Binding {
  readonly set: BindingSet;
  readonly action: Action;
  controls: readonly string[];
}

const builtIn: Required<BindingTable> = {
  keyboard: {
    up: ["ArrowUp"],
    down: ["ArrowDown"],
    left: ["ArrowLeft"],
    right: ["ArrowRight"],
    select: ["Enter", "Space", "NumpadEnter"],
    back: ["Escape", "Backspace"],
    menu: ["KeyP"],
    option: ["KeyO"],
    pageUp: ["PageUp"],
    pageDown: ["PageDown"],
    home: ["Home"],
    end: ["End"],
    previousTab: ["BracketLeft"],
    nextTab: ["BracketRight"],
  },
  secondKeyboard: {
    up: ["KeyW"],
    down: ["KeyS"],
    left: ["KeyA"],
    right: ["KeyD"],
    select: ["KeyE"],
    back: ["KeyQ"],
  },
  gamepad: {
    up: ["button12", "axis1-"],
    down: ["button13", "axis1+"],
    left: ["button14", "axis0-"],
    right: ["button15", "axis0+"],
    select: ["button0"],
    back: ["button1"],
    menu: ["button9"],
    option: ["button2"],
    pageUp: ["button4"],
    pageDown: ["button5"],
    home: ["button6"],
    end: ["button7"],
    previousTab: ["button4"],
    nextTab: ["button5"],
  },
};

const SETS = ["keyboard", "secondKeyboard", "gamepad"] as const;
const ON_EVERY_GAMEPAD = /^(button(\d|1[0-5])|axis[0-3][+-])$/;
const ON_A_KEYBOARD =
  /^(Key[A-Z]|Digit\d|F\d\d?|Arrow(Up|Down|Left|Right)|(Shift|Control|Alt|Bracket)(Left|Right)|(Numpad|Intl)\w+|Page(Up|Down)|Back(space|slash|quote)|Enter|Space|Escape|Tab|Home|End|Insert|Delete|Minus|Equal|Semicolon|Quote|Comma|Period|Slash|CapsLock|Pause)$/;

/** The two halves of the keyboard are one piece of hardware, on which a key can mean only one thing. */
export const sharesHardware = (a: BindingSet, b: BindingSet): boolean =>
  (a === "gamepad") === (b === "gamepad");

/** Whether two bindings cannot have a control in common. */
export const competes = (a: Omit<Binding, "controls">, b: Omit<Binding, "controls">): boolean =>
  sharesHardware(a.set, b.set) && groupOf(a.action) === groupOf(b.action);

export const without = (controls: readonly string[], unwanted: readonly string[]): string[] =>
  controls.filter((control) => !unwanted.includes(control));

const pressable = ({ set, controls }: Binding): string[] =>
  controls.filter((control) => (set === "gamepad" ? ON_EVERY_GAMEPAD : ON_A_KEYBOARD).test(control));

const isRequired = ({ set, action }: Binding): boolean =>
  isEssential(action) || (action === "menu" && set !== "secondKeyboard");

function assign(all: Binding[], binding: Binding, controls: readonly string[]): void {
  for (const other of all) if (competes(other, binding)) other.controls = without(other.controls, controls);
  binding.controls = controls;
}

/** Gives a required action that was left with no control a built-in one: its own if it can, and a free one first. */
function restore(all: Binding[], binding: Binding): void {
  const sets = [binding.set, ...SETS.filter((set) => sharesHardware(set, binding.set))];
  const holderOf = (control: string): Binding | undefined =>
    all.find((other) => competes(other, binding) && other.controls.includes(control));
  const isFree = (control: string): boolean => !holderOf(control);
  function canBeSpared(control: string): boolean {
    const holder = holderOf(control);
    return !holder || !isRequired(holder) || pressable(holder).length > 1;
  }

  const usual = sets.flatMap((set) => builtIn[set][binding.action] ?? []);
  const any = sets.flatMap((set) => Object.values(builtIn[set]).flatMap((controls) => controls ?? []));
  const control = usual.find(isFree) ?? usual.find(canBeSpared) ?? any.find(isFree) ?? any.find(canBeSpared);
  if (control) assign(all, binding, [control, ...binding.controls]);
}

/**
 * Lays tables over the built-in one. Within a group of actions, a control belongs to the last table that names it.
 * Whatever the tables say, every device keeps a control for each action that it needs to work the menus.
 */
export function resolveBindings(tables: (BindingTable | undefined)[]): Binding[] {
  const all: Binding[] = [];
  for (const table of [builtIn, ...tables]) {
    for (const set of SETS) {
      for (const [action, controls = []] of Object.entries(table?.[set] ?? {})) {
        let binding = all.find((other) => other.set === set && other.action === action);
        if (!binding) all.push((binding = { set, action, controls: [] }));
        assign(all, binding, [...new Set(controls)]);
      }
    }
  }
  // A game may do without the second half of the keyboard, by leaving it no key at all.
  const isInUse = (set: BindingSet): boolean =>
    set !== "secondKeyboard" || all.some((binding) => binding.set === set && binding.controls.length > 0);
  for (const binding of all.filter((binding) => isRequired(binding) && isInUse(binding.set))) {
    if (pressable(binding).length === 0) restore(all, binding);
  }
  return all;
}
