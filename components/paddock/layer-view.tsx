import type { JSX } from "@solidjs/web";
import { createComponent, Errored, Loading, untrack } from "solid-js";
import { LayerContext, useEngine } from "../../src/engine/context.ts";
import type { Layer } from "../../src/stack/layer.ts";
import { Failure } from "./failure.tsx";

export function LayerView(props: { layer: Layer; isBackdrop?: boolean }): JSX.Element {
  const { layers } = useEngine("A screen");
  const { layer, isBackdrop } = untrack(() => ({ ...props }));
  const isOverGame = (): boolean => {
    const game = layers.all().findLastIndex(({ kind }) => kind === "game");
    return game >= 0 && layers.all().indexOf(layer) > game;
  };

  return (
    <LayerContext value={layer}>
      <div
        ref={(element) => (layer.element = element)}
        class="pd-layer"
        tabindex={-1}
        inert={layers.top() !== layer}
        aria-hidden={layers.top() === layer ? undefined : "true"}
        data-layer={isBackdrop ? "backdrop" : layer.kind}
        data-covered={!isBackdrop && !layers.isShown(layer)}
        data-scrim={layer.kind === "dialog" || isOverGame()}
      >
        <Errored fallback={(error, retry) => <Failure error={error()} retry={retry} />}>
          <Loading>{createComponent(layer.draw, {})}</Loading>
        </Errored>
      </div>
    </LayerContext>
  );
}
