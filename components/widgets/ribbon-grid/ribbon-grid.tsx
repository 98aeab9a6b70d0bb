import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, createUniqueId, For, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { indicesBetween, isWithin, sideOf } from "../collection/range.ts";
import { makeDrag } from "../base/drag.ts";
import { StepArrow } from "../base/step-arrow.tsx";
import { widgetAttributes } from "../base/widget.ts";
import { GridCell } from "./grid-cell.tsx";
import { GridFooter } from "./grid-footer.tsx";
import type { RibbonGridProps, ScrollableRibbonProps, ScrollableToolbarProps } from "./grid-props.ts";
import { GridScrollBar } from "./grid-scroll-bar.tsx";
import { createGridState, type GridName } from "./grid-state.ts";
import { makeGridWheel } from "./grid-wheel.ts";
import "../collection/collection.css";
import "./ribbon-grid.css";

/** A fling goes on as if at its last speed for this many milliseconds. */
const FLING = 220;

function drawGrid(name: GridName, kind: string, props: RibbonGridProps): JSX.Element {
  const isToolbar = name === "ScrollableToolbar";
  const t = useTranslate();
  const stepOf = useSidewaysStep();
  const domId = createUniqueId();
  let area!: HTMLDivElement, probe!: HTMLDivElement, strip!: HTMLDivElement;
  const [firstInDom, setFirstInDom] = createSignal({ index: 0 });
  const [hovered, setHovered] = createSignal(-1);

  const grid = createGridState(
    name,
    props,
    () => ({ area, probe, strip }),
    (index) => strip?.children[index - firstInDom().index] as HTMLElement | undefined,
  );
  const { view, selection, focusable, items } = grid;
  const { layout } = view;
  const entries = createMemo(() =>
    indicesBetween(...view.drawn()).map((index) => ({ index, id: grid.idAt(index), item: items()[index]! })),
  );
  // A new object each time, so that a tooltip looks for its element again once the items are in the DOM.
  createEffect(entries, (drawn) => void setFirstInDom({ index: drawn[0]?.index ?? 0 }));
  // A resting mouse must not go on naming its item while the player moves by keys.
  createEffect(
    () => selection.indexOf(focusable.pointerPlayer()),
    () => void setHovered(-1),
  );

  const columnsOf = (pixels: number): number => (-pixels * stepOf("right")) / layout().cellWidth;
  const drag = makeDrag({
    axis: "x",
    accepts: () => layout().scrolls,
    onDrag: (pixels) => view.jumpTo(view.position() + columnsOf(pixels)),
    onRelease: (speed) => view.glideTo(view.position() + columnsOf(speed * FLING)),
  });

  function hover(index: number): void {
    if (!isToolbar) return void setHovered(index);
    const player = focusable.pointerPlayer();
    if (items()[index]?.disabled || index === selection.indexOf(player)) return;
    selection.select(index, player);
    focusable.report("moved", player);
  }

  function activeId(): string | undefined {
    const index = selection.indexOf(focusable.pointerPlayer());
    return isWithin(index, view.drawn()) ? `${domId}-${index}` : undefined;
  }

  function turnPage(step: number): void {
    const before = view.position();
    view.glideTo(before + step * layout().columns);
    focusable.report(view.position() === before ? "refused" : "moved");
  }

  const isListbox = (): boolean => !isToolbar && items().length > 0;

  return (
    <div
      {...widgetAttributes(kind, props, {
        focusable,
        class: "pd-fill pd-collection pd-grid",
        name: props.label ?? props.id ?? t("List"),
      })}
      role={isListbox() ? "listbox" : isToolbar ? "toolbar" : "group"}
      aria-orientation={isListbox() ? "horizontal" : undefined}
      aria-multiselectable={isListbox() && grid.selectingPlayers().length > 1 ? "true" : undefined}
      aria-activedescendant={activeId()}
      data-square={props.squareItems}
      data-scale={props.scale}
      data-scrolls={layout().scrolls}
      data-empty={items().length === 0}
      onWheel={makeGridWheel(view, () => stepOf("right"))}
    >
      <div ref={probe} class="pd-grid-probe" />
      <div
        ref={area}
        class="pd-grid-area"
        style={{
          "--pd-rows": layout().rows,
          "--pd-columns": layout().columns,
          "--pd-cell-width": `${layout().cellWidth}px`,
          "--pd-cell-height": `${layout().cellHeight}px`,
          "--pd-ratio": grid.itemSize().itemWidth / grid.itemSize().itemHeight,
        }}
      >
        <Show when={layout().scrolls}>
          <StepArrow backward atEnd={view.position() === 0} onStep={() => turnPage(-1)} />
        </Show>
        <div
          ref={drag}
          class="pd-grid-window"
          onPointerLeave={() => setHovered(-1)}
          // Only the strip may move, but the browser's find-in-page scrolls the window.
          onScroll={(event) => event.currentTarget.scrollTo(0, 0)}
        >
          <div
            ref={strip}
            class="pd-grid-strip"
            style={{
              "inset-inline-start": `${(view.drawn()[0] / layout().rows - view.position()) * layout().cellWidth}px`,
            }}
          >
            <For each={entries()} keyed={(entry) => entry.id}>
              {(entry) => (
                <GridCell
                  grid={grid}
                  of={props}
                  isButton={isToolbar}
                  item={entry().item}
                  index={entry().index}
                  domId={`${domId}-${entry().index}`}
                  onHover={() => hover(entry().index)}
                />
              )}
            </For>
          </div>
        </div>
        <Show when={layout().scrolls}>
          <StepArrow atEnd={view.position() === view.lastPosition()} onStep={() => turnPage(1)} />
          <GridScrollBar view={view} onward={stepOf("right")} />
        </Show>
        <Show when={items().length === 0}>
          <span class="pd-collection-empty pd-grid-empty pd-wrap">{props.emptyText}</span>
        </Show>
      </div>
      <Show when={props.labels === "bottom" || props.multiplayer}>
        <GridFooter
          players={grid.selectingPlayers()}
          hasCaption={props.labels === "bottom"}
          hovered={items()[hovered()]}
          itemOf={(player) => items()[selection.indexOf(player)]}
          sideOf={(player) => sideOf(selection.indexOf(player), view.visible())}
        />
      </Show>
    </div>
  );
}

/**
 * Pictures in as many rows as there is room for, which scroll sideways if they do not all fit.
 * @example <RibbonGrid label="Kart" items={karts} multiplayer onPress={(id, player) => choose(id, player)} />
 */
export const RibbonGrid = (props: RibbonGridProps): JSX.Element =>
  drawGrid("RibbonGrid", "ribbon-grid", props);

/** One scrolling row of pictures, of which one is always selected. It is six font heights high by default. */
export const ScrollableRibbon = (props: ScrollableRibbonProps): JSX.Element =>
  drawGrid("ScrollableRibbon", "scrollable-ribbon", props);

/** One scrolling row of buttons. It has no selection: its items are pressed. */
export const ScrollableToolbar = (props: ScrollableToolbarProps): JSX.Element =>
  drawGrid("ScrollableToolbar", "scrollable-toolbar", props);
