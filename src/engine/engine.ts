import { createEffect, flush, onCleanup, untrack } from "solid-js";
import { isDirection, type Action, type Direction } from "../input/action.ts";
import { createBindings, type Bindings, type BindingTable } from "../input/bindings.ts";
import type { Device } from "../input/device.ts";
import { makeInput, type Input } from "../input/input.ts";
import { createSeats, type Seats } from "../input/seats.ts";
import { createCell } from "../reactive/cell.ts";
import type { Layer } from "../stack/layer.ts";
import { createLayers, type Layers } from "../stack/layers.ts";
import { createMessageQueue, type MessageQueue } from "../stack/message-queue.ts";
import type { KeyValueStorage } from "../storage/stored.ts";
import { ownsKeyboard } from "./ownership.ts";
import { makeSizeWatch } from "./size-watch.ts";

/** Under this key a Paddock's root element holds its engine, for `solid-paddock/testing`. */
export const ENGINE = Symbol.for("solid-paddock.engine");

/** What a profiler offers the code that it watches. */
export interface Markers {
  begin(name: string): void;
  end(): void;
}

export interface EngineOptions {
  /** The game's own default controls and actions, laid over the built-in ones. */
  bindings?: BindingTable;
  /** Where the player's bindings are kept; `localStorage` by default. */
  storage?: KeyValueStorage;
  /** Receives the markers "input" and "focus". */
  profiler?: Markers;
  /** Hears every action that a player takes, for instance to play a sound. */
  onAction?: (action: Action, player: number) => void;
}

/** Everything that one `<Paddock>` provides. */
export interface Engine {
  readonly layers: Layers;
  readonly messages: MessageQueue;
  readonly bindings: Bindings;
  readonly seats: Seats;
  readonly input: Input;
  root?: HTMLElement;
  /** The device behind the action that is being handled. */
  actingDevice?: Device;
  /** The leave hooks that the entered screen still owes. */
  readonly pendingLeaves: Map<() => void, Layer>;
  move(direction: Direction, player: number): void;
  /** Closes the top dialog or screen, unless it refuses. */
  goBack(player: number): void;
  /** Puts every player on a widget, and the DOM's focus where the owner is. */
  settle(): void;
  /** `settle`, once the DOM has caught up. */
  settleSoon(): void;
}

/** A plain link or field that the player tabbed to keeps the DOM's focus until they move on. */
function isOnPlainControl({ scope, element }: Layer): boolean {
  const current = document.activeElement;
  return current !== element && element!.contains(current) && !scope.targetAt(current);
}

export function createEngine(first: Layer, options: EngineOptions): Engine {
  const layers = createLayers(first);
  const messages = createMessageQueue();
  const bindings = untrack(() => createBindings(() => options.bindings, options.storage));
  const seats = createSeats();
  const input = makeInput(bindings, seats, dispatch);
  const [settleRequest, requestSettle] = createCell({});
  const settleSoon = (): void => requestSettle({});
  // Sizes tell when the root enters the page, and when a style hides the widget that a player is on.
  const sizes = makeSizeWatch(settleSoon);
  let active: Layer | undefined;

  function measured(name: string, work: () => void): void {
    const { profiler } = options;
    profiler?.begin(name);
    try {
      work();
    } finally {
      profiler?.end();
    }
  }

  function giveDomFocus({ scope, element }: Layer): void {
    if (!engine.root || !ownsKeyboard(engine.root)) return;
    const target = scope.focusOf(scope.owner);
    (target?.focusElement?.() ?? target?.element ?? element)?.focus({ preventScroll: true });
  }

  function settle(hasOwnerMoved = false): void {
    const layer = layers.top();
    if (layer !== active) {
      active?.scope.suspend();
      input.stopRepeats();
      active = layer;
    }
    if (!layer?.element?.isConnected) return sizes.watch(engine.root);
    const players = seats.playersFrom(layer.scope.owner);
    layer.scope.settle(players);
    if (hasOwnerMoved || !isOnPlainControl(layer)) giveDomFocus(layer);
    sizes.watch(
      engine.root,
      players.map((player) => layer.scope.focusOf(player)?.element),
    );
  }

  function goBack(player: number): void {
    const layer = layers.top();
    if (!layer) return;
    const answers = [...layer.backGuards].map((guard) => guard(player));
    const leaveIfAllowed = (settled: unknown[]): void => {
      if (settled.includes(false) || layers.top() !== layer) return;
      if (layer.kind === "dialog") layers.close(layer);
      else if (layer.kind === "menu") layers.popScreen();
    };
    if (answers.some((answer) => answer instanceof Promise)) void Promise.all(answers).then(leaveIfAllowed);
    else leaveIfAllowed(answers);
  }

  function move(direction: Direction, player: number): void {
    const scope = layers.top()?.scope;
    const target = scope?.focusOf(player);
    const next = target && scope?.neighbourOf(target, player, direction);
    if (!scope || !next) return;
    scope.focus(next, player, direction);
    next.element?.scrollIntoView?.({ block: "nearest", inline: "nearest" });
    settle(player === scope.owner);
  }

  function route(action: Action, player: number): void {
    const layer = layers.top();
    if (!layer || layer.scope.focusOf(player)?.onAction?.(action, player)) return;
    if ([...layer.handlers].reverse().some((handle) => handle(action, player))) return;
    if (isDirection(action)) measured("focus", () => move(action, player));
    else if (action === "back" && player === layer.scope.owner) goBack(player);
  }

  function dispatch(action: Action, player: number, device: Device): void {
    measured("input", () => {
      // Each action meets the page as the one before it left it, however fast they come.
      flush();
      settle();
      engine.actingDevice = device;
      options.onAction?.(action, player);
      route(action, player);
      engine.actingDevice = undefined;
      flush();
    });
  }

  const engine: Engine = {
    layers,
    messages,
    bindings,
    seats,
    input,
    pendingLeaves: new Map(),
    move,
    goBack,
    settle,
    settleSoon,
  };

  createEffect(
    () => [layers.top(), seats.list(), settleRequest()],
    () => {
      try {
        untrack(settle);
      } catch (error) {
        // It calls the game's onFocus and onBlur, and an error that leaves an effect halts all of Solid.
        console.error(error);
      }
    },
  );
  onCleanup(() => {
    sizes.watch(undefined);
    input.releaseAll();
    layers.dispose();
    messages.dispose();
  });
  return engine;
}
