import { untrack } from "solid-js";
import type { GameState } from "../stack/layers.ts";
import type { Engine } from "./engine-types.ts";

/** A button that is still down after this many milliseconds is being held on purpose. */
const LONGEST_TAP = 600;

/**
 * Calls `listener` with the state now, and on each change. A game polls gamepads itself, and would take the button
 * that chose Resume for a jump, so it hears of play only once that button is up.
 */
export function watchState({ layers, input }: Engine, listener: (state: GameState) => void): () => void {
  let told: GameState | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const isMenuButtonDown = (): boolean =>
    [...input.held].some(
      ({ owner, device, control }) =>
        owner === "menu" && control.startsWith("button") && input.pads.get(device)?.reading,
    );

  function tell(): void {
    clearTimeout(timer);
    timer = undefined;
    if (told !== layers.state()) listener((told = layers.state()));
  }

  const check = (): void =>
    untrack(() => {
      if (told && told !== "game" && layers.state() === "game" && isMenuButtonDown())
        timer ??= setTimeout(tell, LONGEST_TAP);
      else tell();
    });

  layers.watchers.add(check);
  input.releaseWatchers.add(check);
  check();
  return () => {
    clearTimeout(timer);
    layers.watchers.delete(check);
    input.releaseWatchers.delete(check);
  };
}
