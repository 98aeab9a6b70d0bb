import { createEffect, createMemo, onCleanup, untrack, type Accessor } from "solid-js";
import type { Outcome } from "../focus/target.ts";
import type { Action } from "../input/action.ts";
import type { Bindings } from "../input/bindings.ts";
import type { Joining } from "../input/seats.ts";
import type { ActionHandler } from "../stack/layer.ts";
import { useEngine, useLayer } from "./context.ts";
import { makePlayers, type Players } from "./players.ts";

export type { Players };

/** Whether the calling component's screen or dialog is on top, and so hears the players. */
export function useIsActive(): Accessor<boolean> {
  const { layers } = useEngine("useIsActive()");
  const layer = useLayer();
  return createMemo(() => layers.top() === layer);
}

/** Runs `start` whenever the calling component's layer comes to the top, and its result when it no longer is. */
export function whileActive(start: () => () => void): void {
  createEffect(useIsActive(), (isActive) => (isActive ? untrack(start) : undefined));
}

/** How `useAction` presents an action. */
export interface ActionOptions {
  /** What the action does, for the `<ActionBar>`. A function may change its answer, and hides it with undefined. */
  label?: string | (() => string | undefined);
}

/**
 * Handles an action of any player that the focused widget did not use. Return false to pass it on.
 * @example useAction("option", (player) => deleteSave(player), { label: "Delete" });
 */
export function useAction(
  action: Action,
  handler: (player: number) => unknown,
  options: ActionOptions = {},
): void {
  useEngine("useAction()");
  const [handlers, setHandlers] = useLayer().handlers;
  const own: ActionHandler = {
    action,
    handle: handler,
    label: () => (typeof options.label === "function" ? options.label() : options.label),
  };
  setHandlers([own, ...untrack(handlers)]);
  onCleanup(() => setHandlers(untrack(handlers).filter((other) => other !== own)));
}

/** Gives a function that tells `<Paddock onFeedback>` what came of a player's action or click. */
export const useFeedback = (): ((outcome: Outcome, player: number) => void) =>
  useEngine("useFeedback()").feedback.report;

/** Who plays on this machine, and what they hold. */
export const usePlayers = (): Players =>
  makePlayers(useEngine("usePlayers()"), useLayer().kind === "game" ? "game" : "menu");

/** While the calling screen is on top, a free device joins with `select`, and its player leaves with `back`. */
export function useJoining(joining: Joining = {}): void {
  const { seats } = useEngine("useJoining()");
  whileActive(() => seats.open(joining));
}

/** Reads and changes which control does what, for a bindings editor of your own. */
export const useBindings = (): Bindings => useEngine("useBindings()").bindings;
