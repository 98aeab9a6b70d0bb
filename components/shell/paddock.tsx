import type { JSX } from "@solidjs/web";
import {
  createEffect,
  createMemo,
  createSignal,
  Errored,
  For,
  onSettled,
  Show,
  untrack,
  type Component,
} from "solid-js";
import { EngineContext } from "../../src/engine/context.ts";
import type { Engine, EngineOptions } from "../../src/engine/engine-types.ts";
import { createEngine, ENGINE } from "../../src/engine/engine.ts";
import { listenToPage } from "../../src/engine/page-events.ts";
import { watchState } from "../../src/engine/state-watch.ts";
import { english, type Language } from "../../src/i18n/language.ts";
import { LanguageContext } from "../../src/i18n/translate.ts";
import { makeKeyReader } from "../../src/input/keyboard.ts";
import { skinClass, skinStyle, type Skin } from "../../src/skin/skin.ts";
import { createLayer } from "../../src/stack/layer.ts";
import type { GameState } from "../../src/stack/layers.ts";
import { drawing } from "../../src/stack/stack.ts";
import type { WidgetProps } from "../widgets/base/widget.ts";
import { Tooltip } from "../widgets/tooltip/tooltip.tsx";
import { LayerView } from "./layer-view.tsx";
import type { lieOver } from "./lie-over.ts";
import { styleShadowRoot } from "./shadow-styles.ts";
import { Toasts } from "./toasts.tsx";
import "./paddock.css";

/** The props of `<Paddock>`. */
export interface PaddockProps extends EngineOptions, Pick<WidgetProps, "class" | "style"> {
  /** The first screen. */
  start?: Component;
  /** With `start`, a backdrop behind every screen. Without, the first screen. */
  children?: JSX.Element;
  /** The colours, fonts and pictures of the widgets. */
  skin?: Skin;
  /** The translations and the direction of writing; English by default. */
  language?: Language;
  /** Fixes the font height, in pixels. By default it is 28 at 1280×720, and scales with the size down to 21. */
  fontHeight?: number;
  /** How screens and dialogs appear: "fade" by default. None plays for players who prefer reduced motion. */
  transition?: "fade" | "slide" | "none";
  /** With `over`, locks the pointer to that element whenever play starts. */
  pointerLock?: boolean;
  /** Hears who has the devices, at the start and on each change: the place to pause and resume the game. */
  onState?: (state: GameState) => void;
}

/** Runs `start` with a signal, and returns the function that aborts it. */
function untilCleanup(start: (signal: AbortSignal) => void): () => void {
  const controller = new AbortController();
  untrack(() => start(controller.signal));
  return () => controller.abort();
}

export function checkedOver({ over }: PaddockProps): Element | undefined {
  if (over && typeof over.getBoundingClientRect !== "function")
    throw new TypeError("<Paddock over> takes an element, such as the game's canvas");
  return over ?? undefined;
}

/**
 * Provides the stack, focus, input, skin and language. It fills the page or its nearest positioned ancestor, or lies
 * `over` a game's canvas.
 * @example render(() => <Paddock start={MainMenu} />, document.body);
 */
export const Paddock = (props: PaddockProps): JSX.Element => createPaddock(props).view;

interface OverModule {
  lieOver: typeof lieOver;
}

/** Unless `given`, the code for `over` is loaded when it is needed, so that a plain menu does not pay for it. */
export function createPaddock(
  props: PaddockProps,
  given?: OverModule,
): { engine: Engine; view: JSX.Element } {
  const start = untrack(() => props.start);
  const content = createLayer("menu", () => props.children);
  const over = createMemo(() => checkedOver(props));
  const [overModule, setOverModule] = createSignal(given);
  const engine = createEngine(start ? createLayer("menu", drawing(start)) : content, props);
  const keys = makeKeyReader(engine);
  const language = (): Language => props.language ?? english;

  onSettled(() =>
    untilCleanup((signal) => {
      styleShadowRoot(engine.root!, signal);
      listenToPage(engine, keys, signal);
    }),
  );
  createEffect(
    () => [over(), overModule()] as const,
    ([element, loaded]) =>
      untilCleanup((signal) => {
        if (element && !loaded) return void import("./lie-over.ts").then(setOverModule);
        if (element) loaded?.lieOver(element, engine, keys, () => props.pointerLock ?? false, signal);
        // After `lieOver`, so that the game's keys are released before it is told to pause.
        if (props.onState)
          signal.addEventListener(
            "abort",
            watchState(engine, (state) => props.onState?.(state)),
          );
      }),
  );

  const frame = (
    <div
      class={["pd-frame", props.class]}
      style={props.style}
      data-over={Boolean(over())}
      hidden={Boolean(over()) && !overModule()}
    >
      <EngineContext value={engine}>
        <LanguageContext value={language}>
          <div
            ref={(root) => (engine.root = Object.assign(root, { [ENGINE]: engine }))}
            class={["paddock", skinClass(props.skin)]}
            style={{
              ...skinStyle(props.skin),
              "--pd-font-height": props.fontHeight && `${props.fontHeight}px`,
            }}
            lang={language().code}
            dir={language().direction}
            data-transition={props.transition ?? "fade"}
          >
            <Show when={start}>
              <LayerView layer={content} isBackdrop />
            </Show>
            <For each={engine.layers.all()}>{(layer) => <LayerView layer={layer} />}</For>
            {/* It reads the focused widget's props. If they throw, that widget's screen shows the error. */}
            <Errored fallback={(_error) => undefined}>
              <Tooltip />
            </Errored>
            <Toasts />
          </div>
        </LanguageContext>
      </EngineContext>
    </div>
  );
  // The wrapper keeps the frame's place among its siblings while the frame is away in fullscreen.
  return { engine, view: "over" in props ? <div class="pd-home">{frame}</div> : frame };
}
