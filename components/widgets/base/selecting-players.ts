import { createMemo, type Accessor } from "solid-js";
import { useEngine, useLayer } from "../../../src/engine/context.ts";
import type { FocusProps } from "../../../src/engine/focusable.ts";

/**
 * The players who each have a selection in a widget with these props: everyone in a `multiplayer` one, and otherwise
 * one. The pointer acts for the first. `caller` names the widget in the error for a missing `<Paddock>`.
 */
export function useSelectingPlayers(caller: string, props: FocusProps): Accessor<readonly number[]> {
  const { seats } = useEngine(caller);
  const { owner } = useLayer().scope;
  return createMemo(
    () =>
      props.multiplayer && props.player === undefined ? seats.playersFrom(owner) : [props.player ?? owner],
    { equals: (a, b) => a.join() === b.join() },
  );
}
