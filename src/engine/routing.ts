import { flush } from "solid-js";
import { navigate, turnPage } from "../focus/navigation.ts";
import { reveal } from "../focus/scrolling.ts";
import type { FocusTarget } from "../focus/target.ts";
import { isDirection, type Action, type Direction } from "../input/action.ts";
import type { Device } from "../input/device.ts";
import type { Press } from "../input/input.ts";
import { createLayer, handlersOf, type Layer } from "../stack/layer.ts";
import type { Layers } from "../stack/layers.ts";
import { drawing } from "../stack/stack.ts";
import type { Engine } from "./engine-types.ts";

/** The way of an action: to the player's widget, then to the screen's handlers, then to what Paddock does itself. */
export interface Routing extends Pick<Engine, "move" | "goBack"> {
  dispatch(action: Action, player: number, device: Device, press?: Press): boolean;
  /** Tells widgets of the end of presses that they used: this one, and any whose player is now elsewhere. */
  endPresses(released?: Press): void;
}

export const canGoBack = (layers: Layers, layer: Layer): boolean =>
  layer.kind === "dialog" || (layer.kind === "menu" && layers.all().indexOf(layer) > 0);

export function makeRouting(engineOf: () => Engine): Routing {
  const usedBy = new Map<Press, FocusTarget>();
  let pauseLayer: Layer | undefined;

  function measured<T>(name: string, work: () => T): T {
    const { profiler } = engineOf().options;
    profiler?.begin(name);
    try {
      return work();
    } finally {
      profiler?.end();
    }
  }

  function goBack(player: number): void {
    const { layers, feedback } = engineOf();
    const layer = layers.top();
    if (!layer) return;
    const answers = [...layer.backGuards].map((guard) => guard(player));
    function leaveIfAllowed(settled: unknown[]): void {
      if (!settled.includes(false) && layers.top() === layer) {
        if (layer!.kind === "dialog") layers.close(layer!);
        else if (layer!.kind === "menu") layers.popScreen();
      }
      if (layer!.kind !== "game") feedback.report(layers.all().includes(layer!) ? "refused" : "back", player);
    }
    if (answers.some((answer) => answer instanceof Promise)) void Promise.all(answers).then(leaveIfAllowed);
    else leaveIfAllowed(answers);
  }

  function move(direction: Direction, player: number): void {
    const { layers, feedback, settle } = engineOf();
    const layer = layers.top();
    if (!layer) return;
    const hasMoved = navigate(layer, direction, player);
    if (layer.scope.focusOf(player)) feedback.report(hasMoved ? "moved" : "refused", player);
    if (hasMoved) settle(player === layer.scope.owner);
  }

  function offerToWidget(target: FocusTarget, action: Action, player: number, press?: Press): boolean {
    // The wheel may have scrolled it away.
    if (action === "select" || isDirection(action)) reveal(target.element);
    const result = target.onAction?.(action, player);
    if (!result) return false;
    if (press && target.onRelease) usedBy.set(press, target);
    const usual = action === "select" ? "pressed" : action === "back" ? "back" : "moved";
    engineOf().feedback.report(typeof result === "string" ? result : usual, player);
    return true;
  }

  function togglePause(layer: Layer, player: number): boolean {
    const { layers, options } = engineOf();
    if (layer === pauseLayer) goBack(player);
    else if (layer.kind !== "game" || !options.pause) return false;
    else layers.set([...layers.all(), (pauseLayer = createLayer("menu", drawing(options.pause), player))]);
    return true;
  }

  function route(action: Action, player: number, device: Device, press?: Press): boolean {
    const { layers, feedback, isInPlay } = engineOf();
    const layer = layers.top();
    if (!layer) return false;
    const target = layer.scope.focusOf(player);
    if (isInPlay()) {
      // Only a text box of the HUD can have the focus here. Enter and Escape give the keys back to the game.
      if (target && device.kind !== "gamepad") {
        offerToWidget(target, action, player);
        if (!isDirection(action)) layer.scope.focus(undefined, player);
        engineOf().settle(true);
        return true;
      }
    } else if (target && offerToWidget(target, action, player, press)) return true;

    const isHandled = handlersOf(layer, action).some(({ handle }) => handle(player) !== false);
    const asksForPause =
      action === "menu" || (layer.kind === "game" && action === "back" && press?.control === "Escape");
    if (isHandled || (asksForPause && togglePause(layer, player))) {
      // What the game itself does with an action is not the menus' to comment on.
      if (layer.kind !== "game" || layers.top() !== layer)
        feedback.report(action === "back" && isHandled ? "back" : "pressed", player);
      return true;
    }
    if (isInPlay()) return false;

    const isOwner = player === layer.scope.owner;
    if (isDirection(action)) measured("focus", () => move(action, player));
    else if (action === "back" && isOwner) goBack(player);
    else if (
      /^page(Up|Down)$/.test(action) &&
      isOwner &&
      turnPage(layer, action === "pageUp" ? "up" : "down")
    )
      feedback.report("moved", player);
    else if (action === "select" && target) feedback.report("refused", player);
    return true;
  }

  /** In play most presses concern nothing in Paddock, and should cost the game nothing. */
  function isOnlyForGame(action: Action, player: number): boolean {
    const { layers, options, isInPlay } = engineOf();
    if (!isInPlay() || options.onAction || action === "menu" || action === "back") return false;
    const layer = layers.top()!;
    return handlersOf(layer, action).length === 0 && !layer.scope.focusOf(player);
  }

  return {
    move,
    goBack,
    dispatch: (action, player, device, press) =>
      !isOnlyForGame(action, player) &&
      measured("input", () => {
        const engine = engineOf();
        // Each action meets the page as the one before it left it, however fast they come.
        flush();
        engine.settle();
        engine.actingDevice = device;
        const sendFeedback = engine.feedback.collect({ action, player, device });
        try {
          engine.options.onAction?.(action, player);
          return route(action, player, device, press);
        } finally {
          engine.actingDevice = undefined;
          sendFeedback();
          flush();
        }
      }),
    endPresses(released) {
      for (const [press, target] of usedBy) {
        if (press !== released && engineOf().layers.top()?.scope.focusOf(press.player) === target) continue;
        usedBy.delete(press);
        target.onRelease?.(press.action, press.player);
      }
    },
  };
}
