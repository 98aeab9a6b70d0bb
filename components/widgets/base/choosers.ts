import { createMemo, type Accessor } from "solid-js";
import { useEngine, useLayer } from "../../../src/engine/context.ts";
import type { FocusProps } from "../../../src/engine/focusable.ts";

/** The players who have a selection in a widget. The first is the one for whom the pointer acts. */
export function useChoosers(caller: string, props: FocusProps): Accessor<readonly number[]> {
  const { seats } = useEngine(caller);
  const { owner } = useLayer().scope;
  return createMemo(
    () =>
      props.multiplayer && props.player === undefined ? seats.playersFrom(owner) : [props.player ?? owner],
    { equals: (a, b) => a.join() === b.join() },
  );
}
