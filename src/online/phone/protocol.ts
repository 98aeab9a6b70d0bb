import type { DirectoryOptions } from "../../../net/lobby/index.ts";
import type { Session } from "../../../net/session/index.ts";
import type { Rumble } from "../../input/device.ts";
import type { PhoneLayout } from "./layout.ts";

/** Raise it when the events below change, so that a phone with an old page is told `wrong-version`. */
const PHONE_PROTOCOL = 1;
const MAX_NAME = 64;

/** The stick, a gamepad's button by its index, or an action by its name. */
export type Control = "stick" | `button:${number}` | `action:${string}`;

/** A control's new position. Revisions rise by one with each change. Only the stick has a `y`. */
export type ControlChange = [revision: number, control: Control, x: number, y: number];

/** A text box on the big screen, as the phone that types into it sees it. */
export interface TextBoxView {
  /** Differs from box to box, so that late typing does not land in the next one. */
  id: number;
  label: string;
  /** Empty for a password. */
  value: string;
  isPassword: boolean;
  maxLength?: number;
  /** The number of the phone's last edit that `value` reflects. */
  edit: number;
}

/** All that the big screen tells a phone to show. */
export interface PhoneView {
  /** What the phone shows in its next `hello` to get its seat back. */
  key: string;
  player: number;
  name?: string;
  color?: string;
  layout?: PhoneLayout;
  textBox?: TextBoxView;
}

/** The big screen hosts a private lobby of its own, which the phones join. These are its events. */
export interface PhoneEvents {
  // From a phone. `visit` is new each time that its page loads, when its revisions start again.
  hello: { visit: string; key: string };
  controls: { visit: string; changes: ControlChange[] };
  text: { id: number; edit: number; value: string };
  submit: { id: number };
  message: unknown;
  // From the big screen.
  view: PhoneView;
  /** The last revision that it has applied. */
  applied: number;
  rumble: Required<Rumble>;
  full: null;
}

export type PhoneSession = Session<PhoneEvents>;

const suffixed = (name: string, suffix: string): string => name.slice(0, MAX_NAME - suffix.length) + suffix;

/** Phones meet under a game name of their own, so that their code cannot be used to join as an online player. */
export const phoneDirectoryOptions = (options: Omit<DirectoryOptions, "playerName">): DirectoryOptions => ({
  ...options,
  // A phone is known by its key, and has no need of a key pair.
  identity: false,
  playerName: "Phone",
  game: suffixed(options.game, ":phones"),
  version: suffixed(options.version, `:${PHONE_PROTOCOL}`),
});
