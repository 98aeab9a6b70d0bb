import type { TextEntry } from "../focus/target.ts";
import type { Action } from "../input/action.ts";
import type { Device, Rumble } from "../input/device.ts";
import type { Pad } from "../input/input.ts";
import { levelOf, readControls, sendChanges, UNTOUCHED, type PadState } from "../input/pad-controls.ts";
import type { Engine } from "./engine-types.ts";

/** Describes a device that the browser does not know of. */
export interface ExternalPadOptions {
  /** Becomes its `device.name`. */
  name: string;
  /** It types into text boxes through `textEntry`, so they open no on-screen keyboard for it. */
  hasKeyboard?: boolean;
  /** Shakes it, for `players.rumble()`. */
  rumble?: (rumble: Required<Rumble>) => void;
}

/** A device that your code feeds, such as a phone. It joins, has a focus and plays like a gamepad. */
export interface ExternalPad {
  /** What `players.list()` and `onFeedback` show for it. */
  readonly device: Device;
  /** Gives its whole state, in the order of the standard gamepad: buttons from 0 to 1, and axes from -1 to 1. */
  update(state: { buttons?: readonly number[]; axes?: readonly number[] }): void;
  /** Pushes an action from 0 to 1, whatever the bindings say. From half way it counts as pressed. */
  setAction(action: Action, level: number): void;
  /** Takes a free seat among the first `max`, on any screen. Returns its player, or undefined if there is none. */
  join(max?: number): number | undefined;
  /** Who it acts for: the first player until it joins. Reactive. */
  player(): number;
  /** The text box that its player is in. Reactive. */
  textEntry(): TextEntry | undefined;
  /** While it is not connected it holds nothing, and keeps its seat. */
  setConnected(isConnected: boolean): void;
  /** Takes it away for good, and frees its seat. */
  remove(): void;
}

/** The controls that `setAction` stands for are named by this and the action. */
const DIRECT = "action:";

const within = (value: number, least: number): number => Math.min(1, Math.max(least, value)) || 0;

export function connectExternalPad(engine: Engine, options: ExternalPadOptions): ExternalPad {
  const { input, seats, layers } = engine;
  const device: Device = { kind: "gamepad", name: options.name, hasKeyboard: options.hasKeyboard };
  const actionLevels = new Map<Action, number>();
  let state: PadState = UNTOUCHED;
  let down = new Set<string>();
  let isRemoved = false;

  const pad: Pad = {
    levelOf: (control) =>
      control.startsWith(DIRECT)
        ? (actionLevels.get(control.slice(DIRECT.length)) ?? 0)
        : levelOf(state, control),
    actionLevels,
    rumble: (rumble) => options.rumble?.(rumble),
  };

  const update: ExternalPad["update"] = ({ buttons = [], axes = [] }) => {
    if (!input.pads.has(device)) return;
    const before = down;
    state = {
      buttons: Array.from(buttons, (level) => ({ value: within(level, 0), pressed: level >= 0.5 })),
      axes: Array.from(axes, (lean) => within(lean, -1)),
    };
    down = readControls(state, before);
    sendChanges(input, device, before, down);
  };

  const setAction: ExternalPad["setAction"] = (action, level) => {
    if (!input.pads.has(device)) return;
    const wasDown = (actionLevels.get(action) ?? 0) >= 0.5;
    actionLevels.set(action, within(level, 0));
    if (!(level >= 0.5)) input.release(DIRECT + action, device);
    else if (!wasDown) input.press(device, DIRECT + action, action);
  };

  function setConnected(isConnected: boolean): void {
    if (isRemoved) return;
    if (isConnected) input.pads.set(device, pad);
    else {
      update({});
      for (const action of actionLevels.keys()) setAction(action, 0);
      input.pads.delete(device);
    }
    seats.setConnected(device, isConnected);
  }

  setConnected(true);
  return {
    device,
    update,
    setAction,
    setConnected,
    join: (max) => (isRemoved ? undefined : seats.join(device, max)),
    player: () => seats.playerOf(device),
    textEntry: () => layers.top()?.scope.focusOf(seats.playerOf(device))?.textEntry,
    remove() {
      setConnected(false);
      isRemoved = true;
      seats.forget(device);
    },
  };
}
