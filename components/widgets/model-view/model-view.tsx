import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, Show } from "solid-js";
import { useEngine, useLayer } from "../../../src/engine/context.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { makeDrag } from "../base/drag.ts";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import { createCanvasWatch } from "./canvas-watch.ts";
import { startRenderLoop } from "./render-loop.ts";
import type { ModelSource } from "./model-source.ts";
import { createShownModel } from "./shown-model.ts";
import "./model-view.css";

/** The props of `<ModelView>`. Its root's `data-state` is `empty`, `loading`, `ready` or `failed`. */
export interface ModelViewProps extends WidgetProps, ModelSource {
  /** Degrees a second: 40 by default, 0 for a still picture, and below 0 the other way round. */
  speed?: number;
  /** Degrees from which it starts, or at which it stands; at 0 the model's front, +Z, faces the player. 30 by default. */
  angle?: number;
  /** What it shows, for screen readers. */
  label?: string;
  /** Shown instead of the error message if the model cannot be drawn, such as a flat picture of it. */
  children?: JSX.Element;
}

/**
 * A glTF model that turns. It needs three.js, which is fetched when the first model is.
 * @example <ModelView src="/karts/red.glb" label="Red kart" />
 */
export function ModelView(props: ModelViewProps): JSX.Element {
  const engine = useEngine("<ModelView>");
  const { layers } = engine;
  const layer = useLayer();
  const t = useTranslate();
  let canvas!: HTMLCanvasElement;
  const { shown, error, isLoading } = createShownModel(engine, props);
  const { size, prefersStill } = createCanvasWatch(() => canvas);
  const [isHeld, setHeld] = createSignal(false);

  // A Paddock's backdrop is on no stack, and shows behind whichever menu is on top.
  const isBackdrop = (): boolean => !layers.all().includes(layer);
  const isUncovered = (): boolean =>
    layers.top() === layer || (isBackdrop() && layers.top()?.kind === "menu");
  const isInSight = createMemo(() => isBackdrop() || layers.isShown(layer));
  const speed = createMemo(() => (isUncovered() && !isHeld() && !prefersStill() ? (props.speed ?? 40) : 0));
  const angle = createMemo(() => props.angle ?? 30);

  let turned = 0;
  let drawTurned: ((degrees: number) => void) | undefined;
  createEffect(angle, () => void (turned = 0));
  createEffect(
    () => ({ current: shown(), pixels: isInSight() && size(), start: angle(), pace: speed() }),
    ({ current, pixels, start, pace }) => {
      if (!current || !pixels) return;
      if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
      const draw = (degrees: number): void => {
        turned = (turned + degrees) % 360;
        current.renderer.draw(current.model, start + turned, canvas);
      };
      drawTurned = draw;
      draw(0);
      const stop = pace
        ? startRenderLoop((seconds) => draw(pace * seconds), current.renderer.viewCount)
        : undefined;
      return () => {
        stop?.();
        drawTurned = undefined;
      };
    },
  );

  const drag = makeDrag({
    axis: "x",
    onDrag(pixels) {
      setHeld(true);
      drawTurned?.((pixels / canvas.clientWidth) * 270);
    },
    onRelease: () => setHeld(false),
  });

  return (
    <div
      {...widgetAttributes("model-view", props, { class: "pd-fill", name: props.label ?? t("3D model") })}
      role={error() ? "group" : "img"}
      aria-busy={isLoading() ? "true" : undefined}
      data-state={error() ? "failed" : isLoading() ? "loading" : shown() ? "ready" : "empty"}
    >
      <canvas ref={[(element) => (canvas = element), drag]} data-blank={!shown()} />
      <Show when={error()}>
        <div class="pd-model-failure">
          {props.children ?? (
            <p class="pd-wrap" role="alert">
              {t("The model cannot be shown.")}
              <small dir="auto">{error()?.message}</small>
            </p>
          )}
        </div>
      </Show>
    </div>
  );
}
