import { createEffect, createMemo, createSignal, onCleanup, untrack, type Accessor } from "solid-js";
import { createCell } from "../../../src/reactive/cell.ts";
import type { Model } from "./load-model.ts";
import type { ModelSource } from "./model-source.ts";
import type { ModelRenderer } from "./model-renderer.ts";

/** A new object each time that the picture has to be drawn again. */
export type ShownModel = { model: Model; renderer: ModelRenderer } | undefined;

export interface ModelLoading {
  shown: Accessor<ShownModel>;
  error: Accessor<Error | undefined>;
  isLoading: Accessor<boolean>;
}

/** Follows `src`. A model stays until the next is ready, and one that arrives too late is thrown away. */
export function createShownModel(paddock: object, props: ModelSource): ModelLoading {
  // A cell, since whoever shows a model must at once know which one to dispose of.
  const [shown, setShown] = createCell<ShownModel>(undefined);
  const [error, setError] = createSignal<Error>();
  const [isLoading, setLoading] = createSignal(false);
  let leaveRenderer: (() => void) | undefined;

  function show(next: ShownModel): void {
    shown()?.model.dispose();
    setShown(next);
    const leaveBefore = leaveRenderer;
    leaveRenderer = next?.renderer.join(() => setShown({ ...next }));
    leaveBefore?.();
  }

  async function load(src: string, isWanted: () => boolean): Promise<void> {
    const { fetchModel, loadThree, parseModel, rendererOf } = await import("./drawing.ts");
    const [three, bytes] = await Promise.all([loadThree(), fetchModel(src)]);
    if (!isWanted()) return;
    const model = await parseModel(three, bytes, src);
    try {
      if (isWanted()) show({ model, renderer: rendererOf(paddock, three) });
    } finally {
      if (shown()?.model !== model) model.dispose();
    }
  }

  function fail(failure: Error): void {
    show(undefined);
    setError(failure);
    if (props.onError) props.onError(failure);
    else console.error(failure);
  }

  createEffect(
    createMemo(() => props.src),
    (src) => {
      let isWanted = true;
      setError(undefined);
      setLoading(!!src);
      if (!src) return untrack(() => show(undefined));
      const settle = (work: () => void): void => {
        if (!isWanted) return;
        setLoading(false);
        work();
      };
      load(src, () => isWanted).then(
        () => settle(() => props.onLoad?.()),
        (failure: Error) => settle(() => fail(failure)),
      );
      return () => (isWanted = false);
    },
  );
  onCleanup(() => untrack(() => show(undefined)));

  return { shown, error, isLoading };
}
