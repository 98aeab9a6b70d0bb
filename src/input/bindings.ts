import { createEffect } from "solid-js";
import { createCell } from "../reactive/cell.ts";
import { createStored, type KeyValueStorage } from "../storage/stored.ts";
import type { Action } from "./action.ts";
import type { BindingSet } from "./device.ts";

/** For each action its controls: key codes such as `KeyW`, or `button0` and `axis1-` of a standard gamepad. */
export type BindingTable = Partial<Record<BindingSet, Partial<Record<Action, readonly string[]>>>>;

const builtIn: BindingTable = {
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
  },
};

export interface Bindings {
  /** The actions that have an entry in a set. */
  actions(set: BindingSet): Action[];
  controls(set: BindingSet, action: Action): readonly string[];
  actionOf(set: BindingSet, control: string): Action | undefined;
  /** Makes a control the action's first, and stores that. An action left with none gets the replaced one. */
  bind(set: BindingSet, action: Action, control: string): void;
  /** Returns one set, or all, to the defaults. */
  reset(set?: BindingSet): void;
}

type ResolvedSet = Map<Action, readonly string[]>;

const isRecordOf = (value: unknown, isEntry: (entry: unknown) => boolean): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value) && Object.values(value).every(isEntry);

const isTable = (value: unknown): value is BindingTable =>
  isRecordOf(value, (set) =>
    isRecordOf(
      set,
      (controls) => Array.isArray(controls) && controls.every((name) => typeof name === "string"),
    ),
  );

/** The sets in which one control can mean only one thing. */
const sharingDevice = (set: BindingSet): BindingSet[] =>
  set === "gamepad" ? [set] : ["keyboard", "secondKeyboard"];

const without = (names: readonly string[], unwanted: readonly unknown[]): string[] =>
  names.filter((name) => !unwanted.includes(name));

export function createBindings(ofGame: () => BindingTable | undefined, storage?: KeyValueStorage): Bindings {
  // Only the player's changes are stored, so that a game's later defaults still reach them.
  const [changes, store] = createStored<BindingTable>({
    key: "paddock.bindings",
    version: 1,
    defaultValue: {},
    read: (value) => (isTable(value) ? value : undefined),
    storage,
  });

  /** A control belongs to the last table that names it: ours, then the game's, then the player's. */
  function resolve(set: BindingSet): ResolvedSet {
    const resolved: ResolvedSet = new Map();
    for (const table of [builtIn, ofGame(), changes()]) {
      const taken = sharingDevice(set).flatMap((other) => Object.values(table?.[other] ?? {}).flat());
      for (const [action, names] of resolved) resolved.set(action, without(names, taken));
      for (const [action, names] of Object.entries(table?.[set] ?? {})) resolved.set(action, names ?? []);
    }
    return resolved;
  }

  const resolveAll = (): Record<BindingSet, ResolvedSet> => ({
    keyboard: resolve("keyboard"),
    secondKeyboard: resolve("secondKeyboard"),
    gamepad: resolve("gamepad"),
  });
  // Kept, since a game loop looks controls up on every frame. Unlike a memo, it shows a change at once.
  const [inForce, setInForce] = createCell(resolveAll());
  createEffect(resolveAll, setInForce);

  function save(next: BindingTable): void {
    store(next);
    setInForce(resolveAll());
  }

  const controls: Bindings["controls"] = (set, action) => inForce()[set].get(action) ?? [];
  const actionOf: Bindings["actionOf"] = (set, control) =>
    [...inForce()[set]].find(([, names]) => names.includes(control))?.[0];

  return {
    actions: (set) => [...inForce()[set].keys()],
    controls,
    actionOf,
    bind(set, action, control) {
      const next = { ...changes() };
      const own = controls(set, action);
      const replaced = own.includes(control) ? [] : own.slice(0, 1);
      for (const other of sharingDevice(set)) {
        const loser = actionOf(other, control);
        if (loser === undefined) continue;
        const left = without(controls(other, loser), [control]);
        next[other] = { ...next[other], [loser]: left.length > 0 ? left : replaced };
      }
      next[set] = { ...next[set], [action]: [control, ...without(own.slice(replaced.length), [control])] };
      save(next);
    },
    reset(set) {
      // Both halves go together, or one could keep a key that the other gets back.
      const cleared = set ? sharingDevice(set) : Object.keys(changes());
      save(
        Object.fromEntries(
          Object.entries(changes()).filter(([name]) => !cleared.includes(name as BindingSet)),
        ),
      );
    },
  };
}
