import { createEffect } from "solid-js";
import { createCell } from "../reactive/cell.ts";
import { isRecordOf } from "../storage/shapes.ts";
import { createStored, type KeyValueStorage } from "../storage/stored.ts";
import { groupOf, type Action } from "./action.ts";
import {
  competes,
  resolveBindings,
  sharesHardware,
  without,
  type Binding,
  type BindingTable,
} from "./binding-tables.ts";
import type { BindingSet } from "./device.ts";

/** Which control does what: the built-in bindings, the game's over them, and the player's changes over both. */
export interface Bindings {
  /** The actions that have an entry in a set. */
  actions(set: BindingSet): Action[];
  /** An action's controls, the main one first. */
  controls(set: BindingSet, action: Action): readonly string[];
  /** What a control does in play, or with `"menu"` in menus. */
  actionOf(set: BindingSet, control: string, where?: "game" | "menu"): Action | undefined;
  /** Makes a control the action's first, and stores that. An action left with none gets the replaced one. */
  bind(set: BindingSet, action: Action, control: string): void;
  /** Returns one set, or all, to the defaults. */
  reset(set?: BindingSet): void;
}

export interface EngineBindings extends Bindings {
  /** The bindings that name a control, on either half of the keyboard or on gamepads: one a group at most. */
  using(set: BindingSet, control: string): Binding[];
}

const isTable = (value: unknown): value is BindingTable =>
  isRecordOf(value, (set) =>
    isRecordOf(
      set,
      (controls) => Array.isArray(controls) && controls.every((name) => typeof name === "string"),
    ),
  );

/** For look-ups both ways, which a game's loop makes on every render frame. */
type BindingIndex = Record<
  BindingSet,
  { byAction: Map<Action, readonly string[]>; byControl: Map<string, Binding[]> }
>;

function indexOf(all: Binding[]): BindingIndex {
  const byKey = new Map<string, Binding[]>();
  const index: BindingIndex = {
    keyboard: { byAction: new Map(), byControl: byKey },
    secondKeyboard: { byAction: new Map(), byControl: byKey },
    gamepad: { byAction: new Map(), byControl: new Map() },
  };
  for (const binding of all) {
    const { byAction, byControl } = index[binding.set];
    byAction.set(binding.action, binding.controls);
    for (const control of binding.controls)
      byControl.set(control, [...(byControl.get(control) ?? []), binding]);
  }
  return index;
}

export function createBindings(
  ofGame: () => BindingTable | undefined,
  storage?: KeyValueStorage,
): EngineBindings {
  // Only the player's changes are stored, so that a game's later defaults still reach them.
  const [changes, store] = createStored<BindingTable>({
    key: "paddock.bindings",
    version: 1,
    defaultValue: {},
    read: (value) => (isTable(value) ? value : undefined),
    storage,
  });

  const resolve = (): BindingIndex => indexOf(resolveBindings([ofGame(), changes()]));
  // A cell, so that `controls` shows a `bind` at once.
  const [inForce, setInForce] = createCell(resolve());
  createEffect(resolve, setInForce);

  function save(next: BindingTable): void {
    store(next);
    setInForce(resolve());
  }

  const controls: Bindings["controls"] = (set, action) => inForce()[set].byAction.get(action) ?? [];
  const using: EngineBindings["using"] = (set, control) => inForce()[set].byControl.get(control) ?? [];

  return {
    controls,
    using,
    actions: (set) => [...inForce()[set].byAction.keys()],
    actionOf(set, control, where = "game") {
      const actions = using(set, control).flatMap((binding) => (binding.set === set ? binding.action : []));
      return actions.find((action) => groupOf(action) === where) ?? actions[0];
    },
    bind(set, action, control) {
      const next = { ...changes() };
      const own = controls(set, action);
      const replaced = own.includes(control) ? [] : own.slice(0, 1);
      const loser = using(set, control).find((other) => competes(other, { set, action }));
      if (loser) {
        const left = without(loser.controls, [control]);
        next[loser.set] = { ...next[loser.set], [loser.action]: left.length > 0 ? left : replaced };
      }
      next[set] = { ...next[set], [action]: [control, ...without(own.slice(replaced.length), [control])] };
      save(next);
    },
    reset(set) {
      // Both halves go together, or one could keep a key that the other gets back.
      const isKept = (name: string): boolean => set !== undefined && !sharesHardware(name as BindingSet, set);
      save(Object.fromEntries(Object.entries(changes()).filter(([name]) => isKept(name))));
    },
  };
}
