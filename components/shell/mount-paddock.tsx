import { render, type JSX } from "@solidjs/web";
import { runWithOwner } from "solid-js";
import type { Engine } from "../../src/engine/engine-types.ts";
import { makePlayers, type Players } from "../../src/engine/players.ts";
import { watchState } from "../../src/engine/state-watch.ts";
import type { Bindings } from "../../src/input/bindings.ts";
import type { GameState } from "../../src/stack/layers.ts";
import { lieOver } from "./lie-over.ts";
import { checkedOver, createPaddock, type PaddockProps } from "./paddock.tsx";
import { makeStack, type Stack } from "./use-stack.ts";

/** What `mountPaddock` takes: any prop of `<Paddock>`, and where to put it. */
export interface MountOptions extends PaddockProps {
  /** What it is added to. By default the page's body, or the shadow root that `over` is in. */
  container?: ParentNode;
}

/** A Paddock, for code that is not a component. */
export interface MountedPaddock {
  /** Opens and closes screens and dialogs, and starts and ends play. */
  readonly stack: Stack;
  /** Who plays, and what they hold. Nothing is held while a menu is up. */
  readonly players: Players;
  /** Which control does what. */
  readonly bindings: Bindings;
  /**
   * Calls `listener` with the state now and on each change, until the returned function is called. After a gamepad
   * chose Resume, "game" comes once that button is up, so that a game that polls gamepads does not see the press.
   */
  watchState(listener: (state: GameState) => void): () => void;
  /** Removes it from the page, with all its listeners and timers. */
  dispose(): void;
}

function defaultContainer(over: MountOptions["over"]): ParentNode {
  const root = over?.getRootNode();
  // Whatever is outside a modal dialog is inert.
  return over?.closest("dialog") ?? (root instanceof ShadowRoot ? root : document.body);
}

/**
 * Adds menus to a page from any code: a game's, or a React effect.
 * @example
 * const ui = mountPaddock({ over: game.canvas, start: MainMenu, pause: PauseMenu });
 * ui.watchState((state) => (state === "game" ? game.resume() : game.pause()));
 */
export function mountPaddock(options: MountOptions): MountedPaddock {
  if (options.over === null)
    throw new TypeError("mountPaddock() got null for `over`: call it once the game's canvas exists");
  const over = checkedOver(options);
  const host = document.createElement("div");
  host.style.display = "contents";
  (options.container ?? defaultContainer(over)).append(host);

  let engine!: Engine;
  function Root(): JSX.Element {
    const paddock = createPaddock(options, { lieOver });
    engine = paddock.engine;
    return paddock.view;
  }

  let unmount: () => void;
  try {
    unmount = runWithOwner(null, () => render(() => <Root />, host));
  } catch (error) {
    host.remove();
    throw error;
  }
  const watches = new Set<() => void>();

  return {
    stack: makeStack(engine),
    players: makePlayers(engine, "game"),
    bindings: engine.bindings,
    watchState(listener) {
      const stop = watchState(engine, listener);
      watches.add(stop);
      return stop;
    },
    dispose() {
      for (const stop of watches) stop();
      unmount();
      host.remove();
    },
  };
}
