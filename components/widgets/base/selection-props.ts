import type { ValueProps } from "../../../src/reactive/controllable.ts";

export interface SelectionProps extends ValueProps<string> {
  /** Controls each player's selection, by player. `value` is the first player's. */
  values?: readonly (string | undefined)[];
}

/** The id that the props hold a player to, if they do. */
export const controlledId = (props: SelectionProps, player: number): string | undefined =>
  props.values?.[player] ?? (player === 0 ? props.value : undefined);
