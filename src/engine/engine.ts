import { createEffect, createSignal, onCleanup, untrack } from "solid-js";
import { reveal } from "../focus/scrolling.ts";
import { createBindings } from "../input/bindings.ts";
import { makeInput } from "../input/input.ts";
import { createKeyNames } from "../input/key-names.ts";
import { createPadLayouts } from "../input/pad-layouts.ts";
import { createSeats } from "../input/seats.ts";
import type { Layer } from "../stack/layer.ts";
import { createLayers } from "../stack/layers.ts";
import { createToastQueue } from "../stack/toast-queue.ts";
import { makeDomFocus } from "./dom-focus.ts";
import type { Engine, EngineOptions } from "./engine-types.ts";
import { makeFeedbackCollector } from "./feedback.ts";
import { meaningOf } from "./meaning.ts";
import { makeRouting } from "./routing.ts";
import { makeSizeWatch } from "./size-watch.ts";

/** Under this key a Paddock's root element holds its engine, for `solid-paddock/testing`. */
export const ENGINE = Symbol.for("solid-paddock.engine");

export function createEngine(first: Layer, options: EngineOptions): Engine {
  const layers = createLayers(first);
  const messages = createToastQueue();
  const bindings = untrack(() => createBindings(() => options.bindings, options.storage));
  const seats = createSeats();
  const routing = makeRouting(() => engine);
  const input = makeInput(bindings, seats, {
    owner: () => (layers.top()?.kind === "game" ? "game" : "menu"),
    meaningOf: (device, control) => meaningOf(bindings, layers, device, control),
    onPress: (press) => routing.dispatch(press.action, press.player, press.device, press),
    onRelease: routing.endPresses,
  });
  const [settleRequest, requestSettle] = createSignal(undefined, { equals: false, ownedWrite: true });
  const settleSoon = (): void => requestSettle(undefined);
  // Sizes tell when the root enters the page or shrinks, and when a style hides the widget that a player is on.
  const sizes = makeSizeWatch(() => {
    revealFocus();
    settleSoon();
  });
  const placeDomFocus = makeDomFocus();
  const isInPlay = (): boolean => Boolean(options.over) && layers.top()?.kind === "game";
  let active: Layer | undefined;

  function revealFocus(): void {
    reveal(active?.scope.focusOf(active.scope.owner)?.element);
  }

  function playersOn({ scope }: Layer): number[] {
    if (!isInPlay()) return seats.playersFrom(scope.owner);
    // In play nobody is on the HUD's widgets, unless they are typing.
    return scope.focusOf(scope.owner)?.textEntry ? [scope.owner] : [];
  }

  function settle(hasOwnerMoved = false): void {
    const layer = layers.top();
    if (layer !== active) {
      active?.scope.suspend();
      input.stopRepeats();
      active = layer;
    }
    if (!layer?.element?.isConnected) return sizes.watch(engine.root);
    const { scope } = layer;
    const players = playersOn(layer);
    const before = scope.focusOf(scope.owner);
    scope.settle(players);
    if (scope.focusOf(scope.owner) !== before) revealFocus();
    routing.endPresses();
    placeDomFocus(engine, layer, hasOwnerMoved);
    sizes.watch(
      engine.root,
      players.map((player) => scope.focusOf(player)?.element),
    );
  }

  const engine: Engine = {
    options,
    layers,
    messages,
    bindings,
    padLayouts: untrack(() => createPadLayouts(options.storage)),
    keyNames: untrack(() => createKeyNames(options.storage)),
    seats,
    input,
    feedback: makeFeedbackCollector(seats, (feedback) => options.onFeedback?.(feedback)),
    pendingLeaves: new Map(),
    onPage: new Set(),
    isInPlay,
    dispatch: routing.dispatch,
    move: routing.move,
    goBack: routing.goBack,
    settle,
    settleSoon,
  };

  createEffect(
    () => [layers.top(), seats.list(), options.over, settleRequest()],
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
