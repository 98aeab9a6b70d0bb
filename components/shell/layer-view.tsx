import type { JSX } from "@solidjs/web";
import { untrack } from "solid-js";
import { LayerContext, useEngine } from "../../src/engine/context.ts";
import type { Layer } from "../../src/stack/layer.ts";
import { Guarded } from "./failure.tsx";

export function LayerView(props: { layer: Layer; isBackdrop?: boolean }): JSX.Element {
  const { layers } = useEngine("A screen");
  const { layer, isBackdrop } = untrack(() => ({ ...props }));
  const isOverGame = (): boolean =>
    layers.gameIndex() >= 0 && layers.all().indexOf(layer) > layers.gameIndex();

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
        <Guarded draw={layer.draw} />
      </div>
    </LayerContext>
  );
}
