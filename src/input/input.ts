import { repeatsWhenHeld, type Action } from "./action.ts";
import type { Bindings } from "./bindings.ts";
import type { Device, Rumble } from "./device.ts";
import { startRepeat } from "./repeat.ts";
import type { Seats } from "./seats.ts";

/** Sees every press before the bindings do, and returns true to keep it. */
export type Interceptor = (device: Device, control: string) => boolean;

/** Who has the devices. A press belongs to one owner from its start to its release. */
export type Owner = "menu" | "game";

/** What a control stands for at the moment. */
export interface Meaning {
  /** For a key, the half of the keyboard that it belongs to. */
  device: Device;
  action: Action;
  /** A second action that counts as held, and is not sent. */
  alsoHeld?: Action;
}

/** A control that is down. */
export interface Press extends Meaning {
  control: string;
  player: number;
  owner: Owner;
  stopRepeat?: () => void;
  isRepeatDue?: boolean;
}

/** What the devices ask of the engine. */
export interface InputListener {
  owner(): Owner;
  meaningOf(device: Device, control: string): Meaning | undefined;
  /** Returns whether the press is Paddock's, and so must be kept from the page. */
  onPress(press: Press): boolean;
  onRelease(press: Press): void;
}

/** A gamepad that is plugged in, or something that stands in for one. */
export interface Pad {
  /** How far a control is pushed, from 0 to 1. */
  levelOf(control: string): number;
  /** How far actions are pushed that bypass the bindings. */
  actionLevels?: ReadonlyMap<Action, number>;
  rumble(rumble: Required<Rumble>): void;
  /** The browser's latest reading, before any layout is applied. Only pads that are polled have one. */
  reading?: Gamepad;
}

/** Turns the presses and releases of devices into actions that carry a player. */
export interface Input {
  /** Returns whether the press is Paddock's. `action` overrides the bindings. */
  press(device: Device, control: string, action?: Action): boolean;
  release(control: string, device?: Device): void;
  releaseKeys(): void;
  releaseAll(): void;
  stopRepeats(): void;
  /** A gamepad repeats only after a poll has shown that it is still held, however long a frame takes. */
  repeatIfDue(device: Device): void;
  isHeld(action: Action, player: number): boolean;
  strength(action: Action, player: number): number;
  readonly held: ReadonlySet<Press>;
  readonly pads: Map<Device, Pad>;
  readonly interceptors: Set<Interceptor>;
  /** Called after each release. */
  readonly releaseWatchers: Set<() => void>;
}

function stopRepeat(press: Press): void {
  press.stopRepeat?.();
  press.isRepeatDue = false;
}

const means = (meaning: Meaning | undefined, action: Action): boolean =>
  meaning?.action === action || meaning?.alsoHeld === action;

export function makeInput(bindings: Bindings, seats: Seats, listener: InputListener): Input {
  const held = new Set<Press>();
  const pads = new Map<Device, Pad>();
  const interceptors = new Set<Interceptor>();
  const releaseWatchers = new Set<() => void>();

  // A device whose player has left is the first player's, but what it still holds was not meant for them.
  const act = (press: Press): boolean =>
    seats.playerOf(press.device) === press.player && listener.onPress(press);

  function releaseWhere(matches: (press: Press) => boolean): void {
    for (const press of held) {
      if (!matches(press)) continue;
      stopRepeat(press);
      held.delete(press);
      listener.onRelease(press);
      for (const watcher of releaseWatchers) watcher();
    }
  }

  const release: Input["release"] = (control, device) =>
    releaseWhere((press) => press.control === control && (!device || press.device === device));

  const counts = (press: Press, action: Action, player: number): boolean =>
    means(press, action) && press.owner === listener.owner() && seats.playerOf(press.device) === player;

  // These three run many times a frame in a game's loop, so they build no arrays.
  function isHeld(action: Action, player: number): boolean {
    for (const press of held) if (counts(press, action, player)) return true;
    return false;
  }

  function isDown(device: Device, control: string): boolean {
    for (const press of held) if (press.device === device && press.control === control) return true;
    return false;
  }

  function strength(action: Action, player: number): number {
    let strongest = 0;
    for (const press of held) {
      if (counts(press, action, player))
        strongest = Math.max(strongest, pads.get(press.device)?.levelOf(press.control) ?? 1);
    }
    // A stick or a trigger also counts when it is pushed too gently to be a press.
    for (const [device, pad] of pads) {
      if (seats.playerOf(device) !== player) continue;
      const direct = pad.actionLevels?.get(action) ?? 0;
      if (direct < 0.5) strongest = Math.max(strongest, direct);
      for (const control of bindings.controls("gamepad", action)) {
        const level = pad.levelOf(control);
        if (
          level > strongest &&
          !isDown(device, control) &&
          means(listener.meaningOf(device, control), action)
        )
          strongest = level;
      }
    }
    return strongest;
  }

  return {
    held,
    pads,
    interceptors,
    releaseWatchers,
    strength,
    release,
    releaseKeys: () => releaseWhere(({ device }) => device.kind !== "gamepad"),
    releaseAll: () => releaseWhere(() => true),
    stopRepeats: () => held.forEach(stopRepeat),
    isHeld,
    repeatIfDue(device) {
      for (const press of held) {
        if (press.device !== device || !press.isRepeatDue) continue;
        press.isRepeatDue = false;
        act(press);
      }
    },
    press(source, control, given) {
      if ([...interceptors].some((intercept) => intercept(source, control))) return true;
      const meaning = given ? { device: source, action: given } : listener.meaningOf(source, control);
      if (!meaning) return false;
      const { device, action } = meaning;
      if (!seats.admit(device, action)) return true;

      release(control, device);
      // Only a device's newest press repeats, as in a text editor.
      for (const other of held) if (other.device === device) stopRepeat(other);
      const press: Press = { ...meaning, control, player: seats.playerOf(device), owner: listener.owner() };
      const repeat = (): unknown => (pads.get(device)?.reading ? (press.isRepeatDue = true) : act(press));
      if (repeatsWhenHeld(action)) press.stopRepeat = startRepeat(repeat);
      held.add(press);
      const isOurs = act(press);
      if (!isOurs) stopRepeat(press);
      return isOurs;
    },
  };
}
