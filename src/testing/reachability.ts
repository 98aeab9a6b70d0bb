import { flush } from "solid-js";
import type { Direction } from "../input/action.ts";
import { findEngine } from "./find-engine.ts";

const directions: Direction[] = ["up", "down", "left", "right"];

/**
 * The controls of the top screen or dialog that a player cannot reach from where they are with the four
 * directions. It moves no focus and changes no value. It needs real layout, so run it in a browser.
 * @example expect(findUnreachable()).toEqual([]);
 */
export function findUnreachable(within: ParentNode = document, player = 0): HTMLElement[] {
  const engine = findEngine(within, "findUnreachable()");
  const { scope } = engine.layers.top()!;
  flush();
  engine.settle();

  const start = scope.focusOf(player);
  const reached = new Set(start ? [start] : []);
  for (const target of reached) {
    for (const direction of directions) {
      const next = !target.keeps?.(direction) && scope.neighbourOf(target, player, direction);
      if (next) reached.add(next);
    }
  }
  return scope.reachable(player).flatMap((target) => (reached.has(target) ? [] : target.element!));
}
