import { createSignal } from "solid-js";
import type { Focusable } from "../../../src/engine/focusable.ts";
import type { Outcome } from "../../../src/focus/target.ts";
import type { Action, Direction } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { clamp } from "../base/numbers.ts";
import type { ItemSelection } from "../collection/item-selection.ts";
import { isSortable } from "./columns.ts";
import type { ListProps } from "./list-props.ts";
import type { ListRows } from "./list-rows.ts";
import { nextSort, toggledSort } from "./sorting.ts";
import type { VirtualRows } from "./virtual-rows.ts";

export interface ListNavigation {
  /** The column whose title a player is on; undefined while they are on the rows. */
  titleOf(player: number): string | undefined;
  pressTitle(column: string, player: number): Outcome;
  pressRow(index: number, player: number): Outcome;
  canSort(): boolean;
  onAction(action: Action, player: number): Outcome | boolean;
  onFocus(player: number, direction?: Direction): void;
  onBlur(player: number): void;
}

/** What players' actions do in a list. Its titles are one more row, above the first. */
export function createListNavigation<Item>(
  props: ListProps<Item>,
  rows: ListRows<Item>,
  selection: ItemSelection,
  view: VirtualRows,
  focusable: () => Focusable,
): ListNavigation {
  const stepOf = useSidewaysStep();
  // A component may move the focus from its body, which writes this.
  const [titles, setTitles] = createSignal<Readonly<Record<number, string | undefined>>>(
    {},
    { ownedWrite: true },
  );
  const sortable = (): string[] => props.columns?.filter(isSortable).map(({ id }) => id) ?? [];
  const titleOf = (player: number): string | undefined => sortable().find((id) => id === titles()[player]);

  function goToTitle(column: string | undefined, player: number): Outcome {
    setTitles((all) => (all[player] === column ? all : { ...all, [player]: column }));
    return "moved";
  }

  function goToRow(wanted: number, player: number): Outcome {
    const index = clamp(wanted, 0, rows.count() - 1);
    const isThere = titleOf(player) === undefined && index === selection.indexOf(player);
    goToTitle(undefined, player);
    selection.select(index, player);
    return isThere ? "refused" : "moved";
  }

  function pressTitle(column: string, player: number): Outcome {
    goToTitle(column, player);
    rows.sortBy(toggledSort(rows.sort(), column), player);
    return "changed";
  }

  function pressRow(index: number, player: number): Outcome {
    const [id, item] = [rows.idAt(index), rows.itemAt(index)];
    goToRow(index, player);
    props.onPress?.(id, player, item);
    return "pressed";
  }

  /** Walking to either end would change the selection, so left and right always lead out of the list. */
  function leaveSideways(direction: Direction, player: number): Outcome | false {
    if (focusable().hasNeighbour(direction, player)) return false;
    focusable().move(stepOf(direction) > 0 ? "down" : "up", player);
    return "moved";
  }

  function onTitle(action: Action, column: string, player: number): Outcome | false {
    const next = stepOf(action) ? sortable()[sortable().indexOf(column) + stepOf(action)] : undefined;
    if (next !== undefined) return goToTitle(next, player);
    if (action === "select") return pressTitle(column, player);
    return action === "down" && goToRow(selection.indexOf(player), player);
  }

  function onRow(action: Action, index: number, player: number): Outcome | false {
    if (action === "select") return pressRow(index, player);
    if (stepOf(action)) return leaveSideways(action as Direction, player);
    if (action !== "up" && action !== "down") return false;
    const step = action === "up" ? -1 : 1;
    if (view.scrollWithin(index, step)) return "moved";
    if (index + step >= 0) return index + step < rows.count() && goToRow(index + step, player);
    const title = sortable().find((id) => id === rows.sort()?.column) ?? sortable()[0];
    return title !== undefined && goToTitle(title, player);
  }

  function onAction(action: Action, player: number): Outcome | false {
    const index = selection.indexOf(player);
    const column = titleOf(player);
    const sort = action === "option" ? nextSort(rows.sort(), props.columns ?? []) : undefined;
    if (sort) {
      rows.sortBy(sort, player);
      return "changed";
    }
    if (action === "home") return goToRow(0, player);
    if (action === "end") return goToRow(Infinity, player);
    if (action === "pageUp") return goToRow(view.pageFrom(index, -1), player);
    if (action === "pageDown") return goToRow(view.pageFrom(index, 1), player);
    return column === undefined ? onRow(action, index, player) : onTitle(action, column, player);
  }

  return {
    titleOf,
    pressTitle,
    pressRow,
    canSort: () => sortable().length > 0,
    onAction,
    onFocus(player, direction) {
      if (direction) goToRow(selection.indexOf(player), player);
      else selection.hold(selection.indexOf(player), player);
    },
    onBlur: (player) => goToTitle(undefined, player),
  };
}
