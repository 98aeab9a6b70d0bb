import { createEffect, createMemo, untrack, type Accessor } from "solid-js";
import type { Action } from "../input/action.ts";
import type { Bindings } from "../input/bindings.ts";
import type { Joining, LocalPlayer } from "../input/seats.ts";
import { keepWhileMounted } from "../reactive/keep-while-mounted.ts";
import { useEngine, useLayer } from "./context.ts";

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

/**
 * Handles an action of any player that the focused widget did not use. Return false to pass it on.
 * @example useAction("menu", (player) => stack.push(Pause));
 */
export function useAction(action: Action, handler: (player: number) => unknown): void {
  useEngine("useAction()");
  keepWhileMounted(useLayer().handlers, (taken, player) => taken === action && handler(player) !== false);
}

export interface Players {
  /** Those who play on this machine. The first is always there. */
  list(): readonly LocalPlayer[];
  leave(player: number): void;
  /** Leaves only the first player. */
  reset(): void;
  /** For a game loop: whether a player holds a control of the action now. */
  isHeld(action: Action, player?: number): boolean;
  /** For steering: how far a stick or trigger is pushed, from 0 to 1. A key gives one or the other. */
  strength(action: Action, player?: number): number;
}

export function usePlayers(): Players {
  const { seats, input } = useEngine("usePlayers()");
  return {
    list: seats.list,
    leave: seats.leave,
    reset: () => seats.list().forEach(({ index }) => seats.leave(index)),
    isHeld: (action, player = 0) => input.isHeld(action, player),
    strength: (action, player = 0) => input.strength(action, player),
  };
}

/** While the calling screen is on top, a free device joins with `select`, and its player leaves with `back`. */
export function useJoining(joining: Joining = {}): void {
  const { seats } = useEngine("useJoining()");
  whileActive(() => seats.open(joining));
}

export const useBindings = (): Bindings => useEngine("useBindings()").bindings;
