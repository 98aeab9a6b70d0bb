import { createMemo, untrack, type Accessor } from "solid-js";
import { useLayer } from "../../../src/engine/context.ts";
import { createFocusable, type Focusable } from "../../../src/engine/focusable.ts";
import type { Action, Direction } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { createItemSelection, type ItemSelection } from "../collection/item-selection.ts";
import { keepPlace } from "../collection/keep-place.ts";
import { isWithin } from "../collection/range.ts";
import { findNear, nearestEnabled, type Sequence } from "../collection/sequence.ts";
import { useChoosers } from "../base/choosers.ts";
import { positiveProp, tagOf } from "../base/prop-checks.ts";
import { itemAround, itemBelow, itemBeside } from "./grid-moves.ts";
import type { GridItem, RibbonGridProps } from "./grid-props.ts";
import { createGridView, type GridView, type GridViewOptions } from "./grid-view.ts";

export type GridName = "RibbonGrid" | "ScrollableRibbon" | "ScrollableToolbar";

export interface GridState {
  items: Accessor<readonly GridItem[]>;
  idAt(index: number): string;
  itemSize(): { itemWidth: number; itemHeight: number };
  choosers: Accessor<readonly number[]>;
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
  const choosers = useChoosers(`<${name}>`, props);
  const { scope } = useLayer();
  const stepOf = useSidewaysStep();
  const items = createMemo(() => props.items ?? []);
  let steerer = untrack(choosers)[0]!;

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
    choosers,
    reveal,
  );

  function reveal(index: number, player: number): void {
    steerer = player;
    view.reveal(index);
  }

  function press(index: number, player: number): void {
    if (props.disabled || sequence.isDisabled!(index)) return;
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
    if (beside >= 0 || scope.neighbourOf(scope.focusOf(player)!, player, action as Direction)) return beside;
    return itemAround(sequence, layout, index, step);
  }

  const focusable = createFocusable(props, {
    isEmpty: createMemo(() => nearestEnabled(sequence, 0) < 0),
    onAction(action, player) {
      const index = selection.indexOf(player);
      const next = action === "select" ? index : destination(action, index, player);
      if (action === "select") press(index, player);
      else if (next === index) reveal(index, player);
      else if (next >= 0) selection.select(next, player);
      return next >= 0;
    },
    onFocus(player, direction) {
      selection.rest(selection.indexOf(player), player);
      if (direction) reveal(selection.indexOf(player), player);
    },
    partOf(player) {
      const index = selection.indexOf(player);
      return isWithin(index, view.visible())
        ? { element: elementAt(index), tooltip: items()[index]?.tooltip }
        : undefined;
    },
  });

  keepPlace(sequence, view, () => (focusable.players().includes(steerer) ? selection.indexOf(steerer) : -1));

  return { items, idAt: sequence.idAt, itemSize, choosers, selection, view, focusable, press };
}
