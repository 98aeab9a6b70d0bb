import { repeatsWhenHeld, type Action } from "./action.ts";
import type { Bindings } from "./bindings.ts";
import type { BindingSet, Device } from "./device.ts";
import { startRepeat } from "./repeat.ts";
import type { Seats } from "./seats.ts";
import { levelOf } from "./stick.ts";

/** Sees every press before the bindings do, and returns true to keep it. */
export type Interceptor = (device: Device, control: string) => boolean;

/** Turns the presses and releases of devices into actions that carry a player. */
export interface Input {
  /** Returns whether the press meant anything. */
  press(device: Device, control: string): boolean;
  release(control: string, device?: Device): void;
  releaseAll(): void;
  stopRepeats(): void;
  /** A gamepad repeats only after a poll has shown that it is still held, however long a frame takes. */
  repeatIfDue(device: Device): void;
  isHeld(action: Action, player: number): boolean;
  strength(action: Action, player: number): number;
  /** The latest reading of each gamepad that is plugged in. */
  readonly gamepads: Map<Device, Gamepad>;
  readonly interceptors: Set<Interceptor>;
}

interface Held {
  device: Device;
  control: string;
  action: Action;
  player: number;
  stopRepeat?: () => void;
  isDue?: boolean;
}

function stopRepeat(entry: Held): void {
  entry.stopRepeat?.();
  entry.isDue = false;
}

export function makeInput(
  bindings: Bindings,
  seats: Seats,
  dispatch: (action: Action, player: number, device: Device) => void,
): Input {
  const held = new Set<Held>();
  const gamepads = new Map<Device, Gamepad>();
  const interceptors = new Set<Interceptor>();

  function act({ action, player, device }: Held): void {
    // A device whose player has left is the first player's, but what it still holds was not meant for them.
    if (seats.playerOf(device) === player) dispatch(action, player, device);
  }

  function releaseWhere(matches: (entry: Held) => boolean): void {
    for (const entry of held) {
      if (!matches(entry)) continue;
      stopRepeat(entry);
      held.delete(entry);
    }
  }

  const release: Input["release"] = (control, device) =>
    releaseWhere((entry) => entry.control === control && (!device || entry.device === device));

  function strength(action: Action, player: number): number {
    const isTheirs = (device: Device): boolean => seats.playerOf(device) === player;
    const keys = [...held].filter((entry) => entry.action === action && !gamepads.has(entry.device));
    const levels = [...gamepads]
      .filter(([device]) => isTheirs(device))
      .flatMap(([, pad]) => bindings.controls("gamepad", action).map((control) => levelOf(pad, control)));
    return Math.max(Number(keys.some(({ device }) => isTheirs(device))), ...levels);
  }

  return {
    strength,
    gamepads,
    interceptors,
    release,
    releaseAll: () => releaseWhere(() => true),
    stopRepeats: () => held.forEach(stopRepeat),
    repeatIfDue(device) {
      for (const entry of held) {
        if (entry.device !== device || !entry.isDue) continue;
        entry.isDue = false;
        act(entry);
      }
    },
    isHeld: (action, player) =>
      [...held].some((entry) => entry.action === action && seats.playerOf(entry.device) === player),
    press(device, control) {
      if ([...interceptors].some((intercept) => intercept(device, control))) return true;
      const action = bindings.actionOf(device.kind as BindingSet, control);
      if (action === undefined) return false;
      if (!seats.admit(device, action)) return true;

      release(control, device);
      // Only a device's newest press repeats, as in a text editor.
      for (const other of held) if (other.device === device) stopRepeat(other);
      const entry: Held = { device, control, action, player: seats.playerOf(device) };
      const repeat = (): unknown => (device.kind === "gamepad" ? (entry.isDue = true) : act(entry));
      if (repeatsWhenHeld(action)) entry.stopRepeat = startRepeat(repeat);
      held.add(entry);
      act(entry);
      return true;
    },
  };
}
