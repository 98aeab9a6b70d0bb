import { useEngine, useLayer } from "../../../src/engine/context.ts";
import type { Action, Direction } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import type { ItemSelection } from "../collection/item-selection.ts";
import { clamp } from "../base/numbers.ts";
import { isSortable } from "./columns.ts";
import type { ListProps } from "./list-props.ts";
import type { ListRows } from "./list-rows.ts";
import { nextSort, toggledSort } from "./sorting.ts";
import type { VirtualRows } from "./virtual-rows.ts";

export interface ListNavigation {
  /** The column whose title a player is on; undefined while they are on the rows. */
  titleOf(player: number): string | undefined;
  pressTitle(column: string, player: number): void;
  pressRow(index: number, player: number): void;
  onAction(action: Action, player: number): boolean;
  onFocus(player: number, direction?: Direction): void;
  onBlur(player: number): void;
}

/** What players' actions do in a list. Its titles are one more row, above the first. */
export function createListNavigation<Item>(
  props: ListProps<Item>,
  rows: ListRows<Item>,
  selection: ItemSelection,
  view: VirtualRows,
): ListNavigation {
  const engine = useEngine("<List>");
  const { scope } = useLayer();
  const stepOf = useSidewaysStep();
  const [titles, setTitles] = createCell<Readonly<Record<number, string | undefined>>>({});
  const sortable = (): string[] => props.columns?.filter(isSortable).map(({ id }) => id) ?? [];
  const titleOf = (player: number): string | undefined => sortable().find((id) => id === titles()[player]);

  function goToTitle(column: string | undefined, player: number): void {
    if (titles()[player] !== column) setTitles({ ...titles(), [player]: column });
  }

  function goToRow(index: number, player: number): void {
    goToTitle(undefined, player);
    selection.select(clamp(index, 0, rows.count() - 1), player);
  }

  function pressTitle(column: string, player: number): void {
    goToTitle(column, player);
    rows.sortBy(toggledSort(rows.sort(), column), player);
  }

  function pressRow(index: number, player: number): void {
    const [id, item] = [rows.idAt(index), rows.itemAt(index)];
    goToRow(index, player);
    props.onPress?.(id, player, item);
  }

  /** Walking out of either end would change the selection, so sideways always leads out. */
  function leaveSideways(direction: Direction, player: number): boolean {
    if (scope.neighbourOf(scope.focusOf(player)!, player, direction)) return false;
    engine.move(stepOf(direction) > 0 ? "down" : "up", player);
    return true;
  }

  function onTitle(action: Action, column: string, player: number): boolean {
    const next = stepOf(action) ? sortable()[sortable().indexOf(column) + stepOf(action)] : undefined;
    if (next !== undefined) goToTitle(next, player);
    else if (action === "select") pressTitle(column, player);
    else if (action === "down") goToRow(selection.indexOf(player), player);
    else return false;
    return true;
  }

  function onRow(action: Action, index: number, player: number): boolean {
    if (action === "select") pressRow(index, player);
    else if (action === "down" && index < rows.count() - 1) goToRow(index + 1, player);
    else if (action === "up" && index > 0) goToRow(index - 1, player);
    else if (action === "up" && sortable().length > 0) {
      goToTitle(sortable().find((id) => id === rows.sort()?.column) ?? sortable()[0], player);
    } else return stepOf(action) !== 0 && leaveSideways(action as Direction, player);
    return true;
  }

  function onAction(action: Action, player: number): boolean {
    const index = selection.indexOf(player);
    const column = titleOf(player);
    const sort = action === "option" ? nextSort(rows.sort(), props.columns ?? []) : undefined;
    if (sort) rows.sortBy(sort, player);
    else if (action === "home") goToRow(0, player);
    else if (action === "end") goToRow(Infinity, player);
    else if (action === "pageUp") goToRow(view.pageFrom(index, -1), player);
    else if (action === "pageDown") goToRow(view.pageFrom(index, 1), player);
    else return column === undefined ? onRow(action, index, player) : onTitle(action, column, player);
    return true;
  }

  return {
    titleOf,
    pressTitle,
    pressRow,
    onAction,
    onFocus(player, direction) {
      if (direction) goToRow(selection.indexOf(player), player);
      else selection.rest(selection.indexOf(player), player);
    },
    onBlur: (player) => goToTitle(undefined, player),
  };
}
