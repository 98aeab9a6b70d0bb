import { untrack } from "solid-js";
import { createCell } from "../../../src/reactive/cell.ts";
import { clamp } from "../base/numbers.ts";
import { controlledId, type SelectionProps } from "../base/selection-props.ts";

/** The options of `createRibbon`. */
export interface RibbonOptions extends SelectionProps {
  /** The ids that can be selected, in order. */
  items: readonly string[];
  /** Goes from the last item on to the first, and back. True by default. */
  wrapAround?: boolean;
}

/** What `createRibbon` returns. */
export interface RibbonState {
  /** A player's item: their own choice, else `defaultValue`, else the first. Undefined only with no items. */
  value(player?: number): string | undefined;
  /** Selects an item, for the first player by default. An id that is not among the `items` is an error. */
  select(id: string, player?: number): void;
  /** Moves by a number of items. Returns false if that changes nothing, as at the end of a ribbon that does not wrap. */
  move(steps: number, player?: number): boolean;
}

/**
 * One selection for each player among a list of ids, without the widget. Options are read as props are,
 * so getters make them reactive.
 * @example const kart = createRibbon({ items: ["red", "blue"] }); kart.move(1, 2); kart.value(2); // "blue"
 */
export function createRibbon(options: RibbonOptions): RibbonState {
  const defaultValue = untrack(() => options.defaultValue);
  // A cell, since callers read `value()` right after `move()`.
  const [chosen, setChosen] = createCell<Readonly<Record<number, string>>>({});

  const value: RibbonState["value"] = (player = 0) =>
    [controlledId(options, player) ?? chosen()[player], defaultValue].find(
      (id) => id !== undefined && options.items.includes(id),
    ) ?? options.items[0];

  const select: RibbonState["select"] = (id, player = 0) => {
    if (!options.items.includes(id)) throw new RangeError(`The ribbon has no item "${id}" to select`);
    const isChange = id !== value(player);
    setChosen({ ...chosen(), [player]: id });
    if (isChange) options.onChange?.(id, player);
  };

  return {
    value,
    select,
    move(steps, player = 0) {
      const { items, wrapAround = true } = options;
      const from = items.indexOf(value(player)!);
      const wanted = from + steps;
      const next = wrapAround ? items.at(wanted % items.length) : items[clamp(wanted, 0, items.length - 1)];
      if (next === undefined || next === items[from]) return false;
      select(next, player);
      return true;
    },
  };
}
