import type { JSX } from "@solidjs/web";
import { Errored, onSettled, untrack, type Component } from "solid-js";
import { EngineContext } from "../../src/engine/context.ts";
import { createEngine, ENGINE, type EngineOptions } from "../../src/engine/engine.ts";
import { listenToPage } from "../../src/engine/page-events.ts";
import { english, type Language } from "../../src/i18n/language.ts";
import { LanguageContext } from "../../src/i18n/translate.ts";
import { skinClass, skinStyle, type Skin } from "../../src/skin/skin.ts";
import { createLayer } from "../../src/stack/layer.ts";
import { drawing } from "../../src/stack/stack.ts";
import { Tooltip } from "../widgets/tooltip/tooltip.tsx";
import type { WidgetProps } from "../widgets/base/widget.ts";
import { LayerView, LayerViews } from "./layer-view.tsx";
import { Messages } from "./messages.tsx";
import "./paddock.css";

export interface PaddockProps extends EngineOptions, Pick<WidgetProps, "class" | "style"> {
  /** The first screen. */
  start?: Component;
  /** With `start`, a backdrop behind every screen. Without, the first screen. */
  children?: JSX.Element;
  skin?: Skin;
  language?: Language;
  /** Fixes the font height, in pixels. By default it scales with the size of the Paddock. */
  fontHeight?: number;
  /** How screens and dialogs appear: "fade" by default. None plays for players who prefer reduced motion. */
  transition?: "fade" | "slide" | "none";
}

/**
 * Provides the stack, focus, input, skin and language. It fills the page, or its nearest positioned ancestor.
 * @example render(() => <Paddock start={MainMenu} />, document.body);
 */
export function Paddock(props: PaddockProps): JSX.Element {
  const start = untrack(() => props.start);
  const content = createLayer("menu", () => props.children);
  const engine = createEngine(start ? createLayer("menu", drawing(start)) : content, props);
  const language = (): Language => props.language ?? english;

  onSettled(() => untrack(() => listenToPage(engine, engine.root!)));

  return (
    <EngineContext value={engine}>
      <LanguageContext value={language}>
        <div class={["pd-frame", props.class]} style={props.style}>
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
            {start && <LayerView layer={content} isBackdrop />}
            <LayerViews />
            {/* It reads the focused widget's props. If they throw, that widget's screen shows the error. */}
            <Errored fallback={(_error) => undefined}>
              <Tooltip />
            </Errored>
            <Messages />
          </div>
        </div>
      </LanguageContext>
    </EngineContext>
  );
}
