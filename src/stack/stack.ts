import { createComponent, type Component } from "solid-js";
import { createLayer, type Layer } from "./layer.ts";
import type { GameState, Layers } from "./layers.ts";
import type { MessageHandle, MessageOptions, ToastQueue } from "./toast-queue.ts";

/** What a dialog component receives beside its own props. */
export interface DialogProps<Result = void> {
  /** Closes the dialog, whose promise resolves with `result`. */
  close: (result?: Result) => void;
}

/** How a dialog is opened. */
export interface DialogOptions {
  /** The player who answers; the first by default. */
  player?: number;
  /** Closes the dialog, or takes it out of the queue, when it aborts. */
  signal?: AbortSignal;
}

/** How a dialog is queued. */
export interface QueueOptions extends DialogOptions {
  /** Closes the dialogs that are open and shows this one at once. */
  closeOpen?: boolean;
}

/** Props may be left out only if the component needs none. */
export type PropsArgument<P, Rest extends unknown[] = []> = object extends P
  ? [props?: P, ...Rest]
  : [props: P, ...Rest];

/** Opens a screen, given its component and its props. */
export type OpenScreen = <P extends object>(
  screen: Component<P>,
  ...props: PropsArgument<NoInfer<P>>
) => void;

/** Opens a dialog, given its component, its props but for `close`, and options. */
export type OpenDialog<Options> = <P extends DialogProps<never>>(
  dialog: Component<P>,
  ...rest: PropsArgument<Omit<NoInfer<P>, "close">, [options?: Options]>
) => Promise<Parameters<P["close"]>[0]>;

/** Opens and closes screens, dialogs and toasts. */
export interface ScreenStack {
  /** Covers the top screen with another. */
  push: OpenScreen;
  /** Swaps the top screen for another. */
  replace: OpenScreen;
  /** Removes every screen and shows this one. */
  reset: OpenScreen;
  /**
   * Starts play, with this screen as the game's HUD, or with none. It stays in view under whatever is pushed next,
   * and `back` does not pop it.
   */
  enterGame: (() => void) & OpenScreen;
  /** Pops the running game and every menu over it. */
  leaveGame(): void;
  /** Removes the top screen and its dialogs. The last screen stays. */
  pop(): void;
  /** How many screens there are. */
  depth(): number;
  /** Who has the devices: the game in "game", and otherwise the menus. Reactive. */
  state(): GameState;
  /** Opens a modal dialog over any other. Resolves with what it passes to `close`, or undefined if it is dismissed. */
  dialog: OpenDialog<DialogOptions>;
  /** Like `dialog`, but waits until no dialog is open. */
  queueDialog: OpenDialog<QueueOptions>;
  /** Shows a toast: a short text that needs no answer. */
  message(text: string, options?: MessageOptions): MessageHandle;
}

type AnyComponent = Component<never>;

export function drawing(component: AnyComponent, props: object = {}): Layer["draw"] {
  if (typeof component !== "function") {
    throw new TypeError(
      "The stack takes a component and its props, as in push(Options, { tab }), not an element",
    );
  }
  return () => createComponent(component as Component<object>, props);
}

export function makeScreenStack(layers: Layers, toasts: ToastQueue): ScreenStack {
  const opener =
    (keep: () => readonly Layer[]): OpenScreen =>
    (screen: AnyComponent, props?: object) =>
      layers.set([...keep(), createLayer("menu", drawing(screen, props))]);

  const dialogOpener = (open: (layer: Layer, options: QueueOptions) => void): OpenDialog<QueueOptions> =>
    ((dialog: AnyComponent, props: object = {}, options: QueueOptions = {}) =>
      new Promise<unknown>((resolve) => {
        if (options.signal?.aborted) return resolve(undefined);
        const close = (result?: unknown): void => layers.close(layer, result);
        const dismiss = (): void => close();
        // Descriptors keep getters live.
        const withClose = Object.defineProperties({ close }, Object.getOwnPropertyDescriptors(props));
        const layer = createLayer("dialog", drawing(dialog, withClose), options.player);
        layer.resolve = (result) => {
          options.signal?.removeEventListener("abort", dismiss);
          resolve(result);
        };
        options.signal?.addEventListener("abort", dismiss);
        open(layer, options);
      })) as OpenDialog<QueueOptions>;

  const { gameIndex } = layers;

  return {
    push: opener(layers.all),
    replace: opener(layers.underTopScreen),
    reset: opener(() => []),
    enterGame: (hud: AnyComponent = () => undefined, props?: object) =>
      layers.set([...layers.all(), createLayer("game", drawing(hud, props))]),
    leaveGame() {
      if (gameIndex() > 0) layers.set(layers.all().slice(0, gameIndex()));
    },
    pop: layers.popScreen,
    depth: () => layers.screens().length,
    state: layers.state,
    dialog: dialogOpener((layer) => layers.set([...layers.all(), layer])),
    queueDialog: dialogOpener((layer, options) => layers.enqueue(layer, options.closeOpen)),
    message: toasts.add,
  };
}
