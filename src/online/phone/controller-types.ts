import type { Action } from "../../input/action.ts";
import type { KeyValueStorage } from "../../storage/stored.ts";
import type { PhoneLayout } from "./layout.ts";
import type { PhoneConnectionOptions } from "./types.ts";

/** The options of `createController`. */
export interface ControllerOptions extends PhoneConnectionOptions {
  /** The big screen's code. By default the one in this page's address. */
  code?: string;
  /** Where the phone keeps its claim to a seat; `localStorage` by default. */
  storage?: KeyValueStorage;
}

/** While "reconnecting" it tries by itself. After "ended" it needs `retry`. */
export type ControllerStatus = "connecting" | "connected" | "reconnecting" | "ended";

/** The text box on the big screen that a phone's player is in. */
export interface ControllerTextBox {
  /** What the text is for. */
  label: string;
  /** The text as typed, until the big screen has applied the box's rules to it. */
  value: string;
  /** Whether the text should be hidden. */
  isPassword: boolean;
  /** The most characters that the box takes. */
  maxLength?: number;
}

/** A phone's end of `createPhones`. Every read is reactive. */
export interface Controller {
  /** Whether the big screen hears it. */
  status(): ControllerStatus;
  /** Why it has ended; usually a `LobbyError`. */
  error(): unknown;
  /** Who it acts for on the big screen, counted from 0. */
  player(): number;
  /** The player's name, if the game gives one. */
  name(): string | undefined;
  /** The player's CSS colour. */
  color(): string;
  /** What the game wants it to show. */
  layout(): PhoneLayout | undefined;
  /** The text box that its player is in. */
  textBox(): ControllerTextBox | undefined;
  /** Leans the stick, from -1 to 1 each way. Right and down are positive. */
  setStick(x: number, y: number): void;
  /** Pushes a button of the standard gamepad, from 0 to 1. */
  setButton(index: number, level: number): void;
  /** Pushes an action from 0 to 1, whatever the bindings say. */
  setAction(action: Action, level: number): void;
  /** Presses and releases an action. */
  tap(action: Action): void;
  /** Replaces the text of `textBox`. */
  type(text: string): void;
  /** Does what Enter does in `textBox`. */
  submit(): void;
  /** Sends a value of your own to `onMessage` of `createPhones`, if it is connected. */
  send(message: unknown): void;
  /** False lets go of everything, for a phone that is locked. `<PhoneController>` calls it. */
  setAwake(isAwake: boolean): void;
  /** Connects again after it has ended. */
  retry(): void;
  /** Disconnects. It happens by itself when the calling component goes. */
  close(): void;
}
