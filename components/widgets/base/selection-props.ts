import type { ValueProps } from "../../../src/reactive/controllable.ts";

/** The value props of a widget in which each player selects an item, by its id. */
export interface SelectionProps extends ValueProps<string> {
  /** Sets each player's selection in a `multiplayer` widget, by player number. `value` sets the first player's alone. */
  values?: readonly (string | undefined)[];
}

/** The id that `values` or `value` sets for a player, if either does. */
export const controlledId = (props: SelectionProps, player: number): string | undefined =>
  props.values?.[player] ?? (player === 0 ? props.value : undefined);
