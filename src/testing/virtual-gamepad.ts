import { connectExternalPad } from "../engine/external-pad.ts";
import { findEngine } from "./find-engine.ts";

const buttonIndices: Record<Exclude<GamepadButtonName, number>, number> = {
  select: 0,
  back: 1,
  option: 2,
  pageUp: 4,
  pageDown: 5,
  home: 6,
  end: 7,
  menu: 9,
  up: 12,
  down: 13,
  left: 14,
  right: 15,
};
const BUTTON_COUNT = 17;

/** A button of the standard gamepad, by its index or by the action that it has by default. */
export type GamepadButtonName =
  | "select"
  | "back"
  | "option"
  | "pageUp"
  | "pageDown"
  | "home"
  | "end"
  | "menu"
  | "up"
  | "down"
  | "left"
  | "right"
  | number;

/** A gamepad for tests and stories. Each call resolves once a Paddock on the page has seen it. */
export interface VirtualGamepad {
  /** Presses and releases each button in turn. */
  press(...buttons: GamepadButtonName[]): Promise<void>;
  /** Presses a button and keeps it down. */
  hold(button: GamepadButtonName): Promise<void>;
  /** Lets go of a button. */
  release(button: GamepadButtonName): Promise<void>;
  /** Moves the left stick; right and down are positive, up to 1. */
  tilt(x: number, y: number): Promise<void>;
  /** Sets any one axis. */
  moveAxis(axis: number, value: number): Promise<void>;
  /** Pulls it out. Its player keeps their seat. */
  unplug(): void;
  /** Plugs it in again, in the first free slot. */
  plugIn(): void;
}

/** Makes a virtual gamepad unlike the standard one. */
export interface VirtualGamepadOptions {
  /** Empty for a gamepad that the browser does not know. */
  mapping?: "standard" | "";
  /** Its axes, each where it rests; four at 0 by default. */
  axes?: readonly number[];
}

/** The navigator's own `getGamepads`, which hides the browser's while any virtual gamepad is plugged in. */
type Socket = (() => (Gamepad | null)[]) & { slots: (Gamepad | null)[] };

const currentSocket = (): Socket | undefined =>
  Object.hasOwn(navigator, "getGamepads") && "slots" in navigator.getGamepads
    ? (navigator.getGamepads as Socket)
    : undefined;

function openSocket(): Socket {
  const slots: Socket["slots"] = [];
  const socket = Object.assign(() => [...slots], { slots });
  Object.defineProperty(navigator, "getGamepads", { value: socket, configurable: true });
  return socket;
}

const announce = (type: string, gamepad: Gamepad): unknown =>
  dispatchEvent(Object.assign(new Event(type), { gamepad }));

function unplug(gamepad: Gamepad): void {
  const slots = currentSocket()?.slots;
  if (!slots?.includes(gamepad)) return;
  slots[gamepad.index] = null;
  Object.assign(gamepad, { connected: false });
  if (slots.every((slot) => !slot)) Reflect.deleteProperty(navigator, "getGamepads");
  announce("gamepaddisconnected", gamepad);
}

function indexOf(button: GamepadButtonName): number {
  const index = typeof button === "number" ? button : buttonIndices[button];
  if (Number.isInteger(index) && index >= 0 && index < BUTTON_COUNT) return index;
  throw new RangeError(`A standard gamepad has no button "${button}"`);
}

const buttonMethods = (
  set: (button: GamepadButtonName, pressed: boolean) => Promise<void>,
): Pick<VirtualGamepad, "hold" | "release" | "press"> => ({
  hold: (button) => set(button, true),
  release: (button) => set(button, false),
  async press(...buttons) {
    for (const button of buttons) {
      await set(button, true);
      await set(button, false);
    }
  },
});

// A Paddock asked for its frame before we did, so it has polled by the time ours comes.
const nextPoll = (): Promise<void> => new Promise((resolve) => requestAnimationFrame(() => resolve()));

/**
 * Plugs in a gamepad that the page reads through the browser's Gamepad API, like a real one.
 * @example const pad = plugInGamepad(); await pad.press("down", "select");
 */
export function plugInGamepad(name = "Virtual gamepad", options: VirtualGamepadOptions = {}): VirtualGamepad {
  const buttons = Array.from({ length: BUTTON_COUNT }, () => ({ pressed: false, touched: false, value: 0 }));
  const state = {
    id: name,
    index: 0,
    connected: false,
    mapping: options.mapping ?? "standard",
    timestamp: 0,
    buttons,
    axes: [...(options.axes ?? [0, 0, 0, 0])],
  };
  const gamepad = state as unknown as Gamepad;

  function set(button: GamepadButtonName, pressed: boolean): Promise<void> {
    buttons[indexOf(button)] = { pressed, touched: pressed, value: Number(pressed) };
    return nextPoll();
  }

  function plugIn(): void {
    if (state.connected) return;
    const { slots } = currentSocket() ?? openSocket();
    state.index = slots.includes(null) ? slots.indexOf(null) : slots.length;
    state.connected = true;
    slots[state.index] = gamepad;
    announce("gamepadconnected", gamepad);
  }

  plugIn();
  return {
    plugIn,
    unplug: () => unplug(gamepad),
    ...buttonMethods(set),
    tilt(x, y) {
      state.axes = [x, y, ...state.axes.slice(2)];
      return nextPoll();
    },
    moveAxis(axis, value) {
      state.axes = state.axes.with(axis, value);
      return nextPoll();
    },
  };
}

/**
 * Gives one Paddock a gamepad of its own, which others on the page do not see. It acts at once, whatever has the
 * DOM's focus, and so works in virtual time too.
 * @example const pad = connectGamepad(secondMachine); await pad.press("select");
 */
export function connectGamepad(within: ParentNode = document, name = "Virtual gamepad"): VirtualGamepad {
  const pad = connectExternalPad(findEngine(within, "connectGamepad()"), { name });
  const state = { buttons: Array<number>(BUTTON_COUNT).fill(0), axes: [0, 0, 0, 0] };
  const send = (): Promise<void> => Promise.resolve(pad.update(state));
  return {
    ...buttonMethods((button, pressed) => {
      state.buttons[indexOf(button)] = Number(pressed);
      return send();
    }),
    tilt(x, y) {
      state.axes = [x, y, ...state.axes.slice(2)];
      return send();
    },
    moveAxis(axis, value) {
      state.axes = state.axes.with(axis, value);
      return send();
    },
    unplug: () => pad.setConnected(false),
    plugIn: () => pad.setConnected(true),
  };
}

/** Unplugs every gamepad of `plugInGamepad`; call it after each test. */
export function unplugGamepads(): void {
  for (const gamepad of currentSocket()?.slots ?? []) if (gamepad) unplug(gamepad);
}
