import type { Component } from "solid-js";
import type { Action, Direction } from "../input/action.ts";
import type { BindingTable } from "../input/binding-tables.ts";
import type { EngineBindings } from "../input/bindings.ts";
import type { Device } from "../input/device.ts";
import type { Input } from "../input/input.ts";
import type { KeyNames } from "../input/key-names.ts";
import type { PadLayouts } from "../input/pad-layouts.ts";
import type { Seats } from "../input/seats.ts";
import type { Markers } from "../profiler/markers.ts";
import type { Layer } from "../stack/layer.ts";
import type { Layers } from "../stack/layers.ts";
import type { ToastQueue } from "../stack/toast-queue.ts";
import type { KeyValueStorage } from "../storage/stored.ts";
import type { Feedback, FeedbackCollector } from "./feedback.ts";

/** The props of `<Paddock>` that concern input. */
export interface EngineOptions {
  /** The game's canvas, or any element. Paddock lies over it, follows its size and place, and shows it through. */
  over?: Element | null;
  /** The screen that opens when a player presses `menu` or Escape in play, or the pointer lock is lost. */
  pause?: Component;
  /** The game's own default controls and actions, laid over the built-in ones. */
  bindings?: BindingTable;
  /** Where the player's bindings and gamepad layouts are kept; `localStorage` by default. */
  storage?: KeyValueStorage;
  /** Receives the markers "input" and "focus". */
  profiler?: Pick<Markers, "begin" | "end">;
  /** Hears every action of a key or a gamepad, in menus and in play, before it is handled. */
  onAction?: (action: Action, player: number) => void;
  /** Hears what came of each action or click in the menus, on every device: the place to play sounds. */
  onFeedback?: (feedback: Feedback) => void;
}

/** Everything that one `<Paddock>` provides. */
export interface Engine {
  readonly options: EngineOptions;
  readonly layers: Layers;
  readonly messages: ToastQueue;
  readonly bindings: EngineBindings;
  readonly padLayouts: PadLayouts;
  readonly keyNames: KeyNames;
  readonly seats: Seats;
  readonly input: Input;
  readonly feedback: FeedbackCollector;
  root?: HTMLElement;
  /** The device behind the action that is being handled. */
  actingDevice?: Device;
  /** The `onLeave` of each screen that has been entered and not yet left. */
  readonly pendingLeaves: Map<() => void, Layer>;
  /** Every Paddock on the page, this one too, in the order in which they started. */
  onPage: Set<Engine>;
  /** Whether a game that Paddock lies over has the devices. */
  isInPlay(): boolean;
  /** Handles an action as if a player had pressed for it. Returns whether anything used it. */
  dispatch(action: Action, player: number, device: Device): boolean;
  move(direction: Direction, player: number): void;
  /** Closes the top dialog or screen, unless it refuses. */
  goBack(player: number): void;
  /** Puts every player on a widget, and the DOM's focus where the layer's owner is. */
  settle(hasOwnerMoved?: boolean): void;
  /** `settle`, once the DOM has caught up. */
  settleSoon(): void;
}
