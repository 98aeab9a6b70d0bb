import { createCell } from "../reactive/cell.ts";
import type { Layer } from "./layer.ts";

/** The screens and dialogs that are open, bottom first, and the dialogs that wait their turn. */
export interface Layers {
  all(): readonly Layer[];
  top(): Layer | undefined;
  screens(): Layer[];
  /** Everything under the top screen. */
  underTopScreen(): Layer[];
  /** The top screen, its dialogs, and a running game under them. */
  isShown(layer: Layer): boolean;
  /** Dialogs that this drops resolve with undefined. */
  set(layers: readonly Layer[]): void;
  /** Takes a dialog off the stack or out of the queue. */
  close(dialog: Layer, result?: unknown): void;
  enqueue(dialog: Layer, closeOpen?: boolean): void;
  dispose(): void;
}

const isScreen = (layer: Layer): boolean => layer.kind !== "dialog";

export function createLayers(first: Layer): Layers {
  const [all, setAll] = createCell<readonly Layer[]>([first]);
  let waiting: Layer[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isDisposed = false;

  const top = (): Layer | undefined => all().at(-1);
  const topScreenIndex = (): number => all().findLastIndex(isScreen);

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
  }

  return {
    all,
    top,
    set,
    screens: () => all().filter(isScreen),
    underTopScreen: () => all().slice(0, topScreenIndex()),
    isShown: (layer) =>
      all().indexOf(layer) >= topScreenIndex() || layer === all().findLast(({ kind }) => kind === "game"),
    close(dialog, result) {
      dialog.resolve?.(result);
      waiting = waiting.filter((other) => other !== dialog);
      if (all().includes(dialog)) set(all().filter((other) => other !== dialog));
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
