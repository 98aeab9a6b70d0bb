import { createCell } from "../reactive/cell.ts";
import type { Layer } from "./layer.ts";

/** Whether the players are in the menus, in play, or in a menu over a running game. */
export type GameState = "menu" | "game" | "in-game-menu";

/** The screens and dialogs that are open, bottom first, and the dialogs that wait their turn. */
export interface Layers {
  all(): readonly Layer[];
  top(): Layer | undefined;
  screens(): Layer[];
  /** Everything under the top screen. */
  underTopScreen(): Layer[];
  /** Where in `all` the running game is, or -1. */
  gameIndex(): number;
  /** The top screen, its dialogs, and a running game under them. */
  isShown(layer: Layer): boolean;
  /** Dialogs that this drops resolve with undefined. */
  set(layers: readonly Layer[]): void;
  /** Removes the top screen and its dialogs, unless it is the last. */
  popScreen(): void;
  /** Takes a layer off the stack, or a dialog out of the queue. */
  close(layer: Layer, result?: unknown): void;
  enqueue(dialog: Layer, closeOpen?: boolean): void;
  /** Called as soon as the layers change, before the page does. */
  readonly watchers: Set<() => void>;
  state(): GameState;
  dispose(): void;
}

const isScreen = (layer: Layer): boolean => layer.kind !== "dialog";

export function createLayers(first: Layer): Layers {
  // A cell, so that `stack.pop(); stack.push(…)` works on what the first call left.
  const [all, setAll] = createCell<readonly Layer[]>([first]);
  const watchers = new Set<() => void>();
  let waiting: Layer[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isDisposed = false;

  const top = (): Layer | undefined => all().at(-1);
  const topScreenIndex = (): number => all().findLastIndex(isScreen);
  const underTopScreen = (): Layer[] => all().slice(0, topScreenIndex());
  const gameIndex = (): number => all().findLastIndex(({ kind }) => kind === "game");

  function openNext(): void {
    const next = top()?.kind === "dialog" ? undefined : waiting.shift();
    if (next) set([...all(), next]);
  }

  function set(layers: readonly Layer[]): void {
    const kept = isDisposed ? [] : layers;
    const dropped = [...all(), ...layers].filter((layer) => !kept.includes(layer));
    setAll(kept);
    for (const layer of dropped) layer.resolve?.();
    clearTimeout(timer);
    // Whoever awaits the closed dialog acts first, so the next one opens over the screen that results.
    if (waiting.length > 0) timer = setTimeout(openNext);
    if (!isDisposed) for (const watcher of watchers) watcher();
  }

  return {
    all,
    top,
    set,
    watchers,
    state: () => (gameIndex() < 0 ? "menu" : top()?.kind === "game" ? "game" : "in-game-menu"),
    screens: () => all().filter(isScreen),
    underTopScreen,
    gameIndex,
    isShown: (layer) => all().indexOf(layer) >= topScreenIndex() || layer === all()[gameIndex()],
    popScreen() {
      if (underTopScreen().some(isScreen)) set(underTopScreen());
    },
    close(layer, result) {
      layer.resolve?.(result);
      waiting = waiting.filter((other) => other !== layer);
      if (all().includes(layer)) set(all().filter((other) => other !== layer));
    },
    enqueue(dialog, closeOpen) {
      if (closeOpen) return set([...all().slice(0, topScreenIndex() + 1), dialog]);
      waiting.push(dialog);
      if (waiting.length === 1) openNext();
    },
    dispose() {
      isDisposed = true;
      set(waiting.splice(0));
    },
  };
}
