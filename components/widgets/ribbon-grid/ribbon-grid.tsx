import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createUniqueId, For, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { makeWheelSteps } from "../../../src/input/wheel.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import { indicesBetween, isWithin, sideOf } from "../collection/range.ts";
import { makeDrag } from "../base/drag.ts";
import { StepArrow } from "../base/step-arrow.tsx";
import { widgetAttributes } from "../base/widget.ts";
import { GridCell } from "./grid-cell.tsx";
import { GridFooter } from "./grid-footer.tsx";
import type { RibbonGridProps, ScrollableRibbonProps, ScrollableToolbarProps } from "./grid-props.ts";
import { GridScrollBar } from "./grid-scroll-bar.tsx";
import { createGridState, type GridName } from "./grid-state.ts";
import "../collection/collection.css";
import "./ribbon-grid.css";

/** A fling goes on as if at its last speed for this many milliseconds. */
const FLING = 220;

function drawGrid(name: GridName, kind: string, props: RibbonGridProps): JSX.Element {
  const isToolbar = name === "ScrollableToolbar";
  const t = useTranslate();
  const stepOf = useSidewaysStep();
  const domId = createUniqueId();
  let room!: HTMLDivElement, probe!: HTMLDivElement, strip!: HTMLDivElement;
  const [firstInDom, setFirstInDom] = createCell({ index: 0 });
  const [hovered, setHovered] = createCell(-1);

  const grid = createGridState(
    name,
    props,
    () => ({ room, probe, strip }),
    (index) => strip?.children[index - firstInDom().index] as HTMLElement | undefined,
  );
  const { view, selection, focusable, items } = grid;
  const { layout } = view;
  const entries = createMemo(() =>
    indicesBetween(...view.drawn()).map((index) => ({ index, id: grid.idAt(index), item: items()[index]! })),
  );
  createEffect(entries, (drawn) => setFirstInDom({ index: drawn[0]?.index ?? 0 }));
  // A resting mouse must not go on naming its item while the player moves by keys.
  createEffect(
    () => selection.indexOf(focusable.pointerPlayer()),
    () => setHovered(-1),
  );

  const columnsOf = (pixels: number): number => (-pixels * stepOf("right")) / layout().cellWidth;
  const drag = makeDrag({
    axis: "x",
    accepts: () => layout().scrolls,
    onDrag: (pixels) => view.jumpTo(view.position() + columnsOf(pixels)),
    onRelease: (speed) => view.glideTo(view.position() + columnsOf(speed * FLING)),
  });
  let wheelSign = 1;
  const stepByWheel = makeWheelSteps((delta) => view.glideTo(view.position() + delta * wheelSign));
  function onWheel(event: WheelEvent): void {
    wheelSign = Math.abs(event.deltaX) > Math.abs(event.deltaY) ? stepOf("right") : 1;
    if (layout().scrolls) stepByWheel(event);
  }

  function hover(index: number): void {
    if (!isToolbar) return setHovered(index);
    const player = focusable.pointerPlayer();
    if (!items()[index]?.disabled && index !== selection.indexOf(player)) selection.select(index, player);
  }

  function activeId(): string | undefined {
    const index = selection.indexOf(focusable.pointerPlayer());
    return isWithin(index, view.drawn()) ? `${domId}-${index}` : undefined;
  }

  const arrow = (step: number): JSX.Element => (
    <Show when={layout().scrolls}>
      <StepArrow
        backward={step < 0}
        atEnd={view.position() === (step < 0 ? 0 : view.lastPosition())}
        onStep={() => view.glideTo(view.position() + step * layout().columns)}
      />
    </Show>
  );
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
      aria-multiselectable={isListbox() && grid.choosers().length > 1 ? "true" : undefined}
      aria-activedescendant={activeId()}
      data-square={props.squareItems}
      data-scale={props.scale}
      data-scrolls={layout().scrolls}
      data-empty={items().length === 0}
      onWheel={onWheel}
    >
      <div ref={probe} class="pd-grid-probe" />
      <div
        ref={room}
        class="pd-grid-room"
        style={{
          "--pd-rows": layout().rows,
          "--pd-columns": layout().columns,
          "--pd-cell-width": `${layout().cellWidth}px`,
          "--pd-cell-height": `${layout().cellHeight}px`,
          "--pd-ratio": grid.itemSize().itemWidth / grid.itemSize().itemHeight,
        }}
      >
        {arrow(-1)}
        <div
          ref={drag}
          class="pd-grid-window"
          onPointerLeave={() => setHovered(-1)}
          // The strip moves, never the window, though a search of the page would scroll it.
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
        {arrow(1)}
        <Show when={layout().scrolls}>
          <GridScrollBar view={view} onward={stepOf("right")} />
        </Show>
        <Show when={items().length === 0}>
          <span class="pd-collection-empty pd-grid-empty pd-wrap">{props.emptyText}</span>
        </Show>
      </div>
      <Show when={props.labels === "bottom" || props.multiplayer}>
        <GridFooter
          players={grid.choosers()}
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

/** One scrolling row of pictures, of which one is always selected. */
export const ScrollableRibbon = (props: ScrollableRibbonProps): JSX.Element =>
  drawGrid("ScrollableRibbon", "scrollable-ribbon", props);

/** One scrolling row of buttons. It has no selection: its items are pressed. */
export const ScrollableToolbar = (props: ScrollableToolbarProps): JSX.Element =>
  drawGrid("ScrollableToolbar", "scrollable-toolbar", props);
