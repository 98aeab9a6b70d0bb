import { createMemo, untrack, type Accessor } from "solid-js";
import type { Outcome } from "../../../src/focus/target.ts";
import { createFocusable, type Focusable } from "../../../src/engine/focusable.ts";
import type { Action, Direction } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { createItemSelection, type ItemSelection } from "../collection/item-selection.ts";
import { keepPlace } from "../collection/keep-place.ts";
import { isWithin } from "../collection/range.ts";
import { findNear, nearestEnabled, type Sequence } from "../collection/sequence.ts";
import { useSelectingPlayers } from "../base/selecting-players.ts";
import { positiveProp, tagOf } from "../base/prop-checks.ts";
import { itemAround, itemBelow, itemBeside } from "./grid-moves.ts";
import type { GridItem, RibbonGridProps } from "./grid-props.ts";
import { createGridView, type GridView, type GridViewOptions } from "./grid-view.ts";

export type GridName = "RibbonGrid" | "ScrollableRibbon" | "ScrollableToolbar";

export interface GridState {
  items: Accessor<readonly GridItem[]>;
  idAt(index: number): string;
  itemSize(): { itemWidth: number; itemHeight: number };
  selectingPlayers: Accessor<readonly number[]>;
  selection: ItemSelection;
  view: GridView;
  focusable: Focusable;
  press(index: number, player: number): void;
}

/** What the three scrolling ribbons do, apart from how they are drawn. */
export function createGridState(
  name: GridName,
  props: RibbonGridProps,
  elements: GridViewOptions["elements"],
  elementAt: (index: number) => HTMLElement | undefined,
): GridState {
  const selectingPlayers = useSelectingPlayers(`<${name}>`, props);
  const stepOf = useSidewaysStep();
  const items = createMemo(() => props.items ?? []);
  let lastMover = untrack(selectingPlayers)[0]!;

  const sequence: Sequence = {
    count: () => items().length,
    locate: (id, near = 0) => findNear(items(), near, (item) => item.id === id),
    isDisabled: (index) => items()[index]?.disabled ?? false,
    idAt(index) {
      const id = items()[index]?.id;
      if (id === undefined) throw new TypeError(`Item ${index} of ${tagOf(name, props.id)} has no id`);
      return id;
    },
  };
  function itemSize(): ReturnType<GridState["itemSize"]> {
    const itemWidth = positiveProp(name, props, "itemWidth", positiveProp(name, props, "itemHeight", 128));
    return { itemWidth, itemHeight: props.itemHeight ?? itemWidth };
  }

  const view = createGridView({
    elements,
    onward: () => stepOf("right"),
    request: createMemo(() => ({
      ...itemSize(),
      count: sequence.count(),
      maxRows: name === "RibbonGrid" ? Math.max(1, positiveProp(name, props, "maxRows", 10)) : 1,
      hasCaptions: (props.labels ?? "each") === "each",
    })),
  });
  const selection = createItemSelection(
    sequence,
    name === "ScrollableToolbar" ? {} : props,
    selectingPlayers,
    reveal,
  );

  function reveal(index: number, player: number): void {
    lastMover = player;
    view.reveal(index);
  }

  function press(index: number, player: number): void {
    if (props.disabled || sequence.isDisabled!(index)) return focusable.report("refused", player);
    const id = sequence.idAt(index);
    selection.select(index, player);
    props.onPress?.(id, player);
  }

  /** The item that an action leads to, or -1 if it leads out or is not for the grid. */
  function destination(action: Action, index: number, player: number): number {
    const layout = view.layout();
    const page = layout.rows * layout.columns;
    if (action === "up" || action === "down")
      return itemBelow(sequence, layout, index, action === "up" ? -1 : 1);
    if (action === "home") return nearestEnabled(sequence, 0);
    if (action === "end") return nearestEnabled(sequence, Infinity, -1);
    if (action === "pageUp") return nearestEnabled(sequence, index - page, -1);
    if (action === "pageDown") return nearestEnabled(sequence, index + page);
    const step = stepOf(action);
    if (step === 0) return -1;
    const beside = itemBeside(sequence, layout, index, step);
    if (beside >= 0 || focusable.hasNeighbour(action as Direction, player)) return beside;
    return itemAround(sequence, layout, index, step);
  }

  /** The focus cannot go to disabled items, so the view alone moves on to show those at either end. */
  function scrollToDisabled(step: number, index: number): boolean {
    const { rows, scrolls } = view.layout();
    const isInEndColumn =
      Math.floor(index / rows) === (step > 0 ? Math.floor((sequence.count() - 1) / rows) : 0);
    const isAtEnd = view.position() === (step > 0 ? view.lastPosition() : 0);
    if (!scrolls || isInEndColumn || isAtEnd || itemBeside(sequence, view.layout(), index, step) >= 0)
      return false;
    view.glideTo(view.position() + step);
    return true;
  }

  function onAction(action: Action, player: number): Outcome | false {
    const index = selection.indexOf(player);
    if (action === "select") {
      press(index, player);
      return "pressed";
    }
    if (stepOf(action) && scrollToDisabled(stepOf(action), index)) return "moved";
    const next = destination(action, index, player);
    if (next < 0) return false;
    if (next === index) reveal(index, player);
    else selection.select(next, player);
    return next === index ? "refused" : "moved";
  }

  const focusable: Focusable = createFocusable(props, {
    isEmpty: createMemo(() => nearestEnabled(sequence, 0) < 0),
    onAction,
    onFocus(player, direction) {
      selection.hold(selection.indexOf(player), player);
      if (direction) reveal(selection.indexOf(player), player);
    },
    partOf(player) {
      const index = selection.indexOf(player);
      return isWithin(index, view.visible())
        ? { element: elementAt(index), tooltip: items()[index]?.tooltip }
        : undefined;
    },
  });

  keepPlace(sequence, view, () =>
    focusable.players().includes(lastMover) ? selection.indexOf(lastMover) : -1,
  );

  return { items, idAt: sequence.idAt, itemSize, selectingPlayers, selection, view, focusable, press };
}
