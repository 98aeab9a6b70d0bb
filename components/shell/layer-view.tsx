import type { JSX } from "@solidjs/web";
import { createMemo, createRoot, getOwner, runWithOwner, untrack } from "solid-js";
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

/** What `<For>` would do, without adding its general list code to every page. */
export function LayerViews(): JSX.Element {
  const { layers } = useEngine("A screen");
  // Beside the memo, so that its next run does not dispose the views.
  const owner = createRoot(() => getOwner());
  const views = new Map<Layer, { view: JSX.Element; dispose: () => void }>();
  const draw = (layer: Layer): void =>
    void runWithOwner(owner, () =>
      createRoot((dispose) => views.set(layer, { dispose, view: <LayerView layer={layer} /> })),
    );

  const drawn = createMemo(() => {
    const all = layers.all();
    for (const [layer, { dispose }] of views) if (!all.includes(layer) && views.delete(layer)) dispose();
    for (const layer of all) if (!views.has(layer)) draw(layer);
    return all.map((layer) => views.get(layer)!.view);
  });
  return <>{drawn()}</>;
}
