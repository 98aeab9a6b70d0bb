import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createUniqueId, For, Show, untrack } from "solid-js";
import { createFocusable, type Focusable } from "../../../src/engine/focusable.ts";
import { markerStyle } from "../../../src/focus/marker.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { AwayMarks } from "../collection/away-marks.tsx";
import { createItemSelection } from "../collection/item-selection.ts";
import { keepPlace } from "../collection/keep-place.ts";
import { indicesBetween, isWithin, sideOf, type Side } from "../collection/range.ts";
import { useSelectingPlayers } from "../base/selecting-players.ts";
import { makeDrag } from "../base/drag.ts";
import { PlayerMarks } from "../base/player-marks.tsx";
import { positiveProp } from "../base/prop-checks.ts";
import { ariaBoolean, playersAttribute, widgetAttributes } from "../base/widget.ts";
import { columnTracks, plainColumn, valueOf, type ListColumn } from "./columns.ts";
import { cellText, ListCell } from "./list-cell.tsx";
import { ListHeader } from "./list-header.tsx";
import { createListNavigation } from "./list-navigation.ts";
import type { ListProps } from "./list-props.ts";
import { createListRows } from "./list-rows.ts";
import { createVirtualRows } from "./virtual-rows.ts";
import "../collection/collection.css";
import "./list.css";

/**
 * Rows to choose from, of which only those near the view are in the DOM.
 * @example <List label="Tracks" items={["Harbour", "Canyon"]} onPress={(track) => race(track)} />
 */
export function List<Item = string>(props: ListProps<Item>): JSX.Element {
  const selectingPlayers = useSelectingPlayers("<List>", props);
  const t = useTranslate();
  const domId = createUniqueId();
  let probe!: HTMLDivElement, body!: HTMLDivElement, drawn!: HTMLDivElement;
  let lastMover = untrack(selectingPlayers)[0]!;

  const rows = createListRows(props);
  const isGrid = createMemo(() => (props.columns?.length ?? 0) > 0);
  const columns = createMemo<readonly ListColumn<Item>[]>(() => (isGrid() ? props.columns! : [plainColumn]));
  const view = createVirtualRows({
    count: rows.count,
    wraps: () => props.wordWrap ?? false,
    elements: () => ({ scroller: body.parentElement!, probe, body, drawn }),
  });
  const selection = createItemSelection(rows, props, selectingPlayers, (index, player) => {
    lastMover = player;
    view.reveal(index);
  });
  const navigation = createListNavigation(props, rows, selection, view, () => focusable);
  const isEmpty = createMemo(() => rows.count() === 0);
  const focusable: Focusable = createFocusable(props, {
    onAction: navigation.onAction,
    onFocus: navigation.onFocus,
    onBlur: navigation.onBlur,
    isEmpty,
    actions: (player) => ({
      select: navigation.titleOf(player) ? t("Sort") : t("Select"),
      option: navigation.canSort() ? t("Sort") : undefined,
    }),
  });

  const onRows = (): number[] => focusable.players().filter((player) => !navigation.titleOf(player));
  const highlighted = (): number[] =>
    selectingPlayers().filter(
      (player) =>
        focusable.players().includes(player) ||
        ((props.keepSelection || props.multiplayer) && selection.hasChosen(player)),
    );
  const entries = createMemo(() =>
    indicesBetween(...view.drawn()).map((index) => ({
      index,
      id: rows.idAt(index),
      item: rows.itemAt(index),
    })),
  );

  keepPlace(rows, view, () => (onRows().includes(lastMover) ? selection.indexOf(lastMover) : -1));
  createEffect(
    () => [entries(), columns(), props.wordWrap],
    () => untrack(() => view.measureRows()),
  );

  const titleId = (column: string): string => `${domId}-title-${encodeURIComponent(column)}`;
  function activeId(): string | undefined {
    const player = focusable.pointerPlayer();
    const [title, index] = [navigation.titleOf(player), selection.indexOf(player)];
    return title ? titleId(title) : isWithin(index, view.drawn()) ? `${domId}-${index}` : undefined;
  }

  function Row(row: { index: number; id: string; item: Item }): JSX.Element {
    const item = createMemo(() => row.item);
    const isOn = (player: number): boolean => selection.indexOf(player) === row.index;
    const isSelected = (): boolean =>
      selectingPlayers().some((player) => isOn(player) && selection.hasChosen(player));
    return (
      <div
        id={`${domId}-${row.index}`}
        class="pd-list-row"
        style={markerStyle(onRows().filter(isOn))}
        role={isGrid() ? "row" : "option"}
        aria-selected={ariaBoolean(isSelected() || onRows().some(isOn))}
        aria-rowindex={isGrid() ? row.index + 2 : undefined}
        aria-posinset={isGrid() ? undefined : row.index + 1}
        aria-setsize={isGrid() ? undefined : rows.count()}
        data-id={row.id}
        data-shaded={props.alternateBackground && row.index % 2 === 1}
        data-focus={playersAttribute(onRows().filter(isOn))}
        data-selected={playersAttribute(highlighted().filter(isOn))}
        onClick={() => props.disabled || navigation.pressRow(row.index, focusable.pointerPlayer())}
      >
        <For each={columns()} keyed={(column) => column.id}>
          {(column) => <ListCell column={column()} item={item()} inGrid={isGrid()} />}
        </For>
        <Show when={props.multiplayer}>
          <PlayerMarks players={highlighted().filter(isOn)} />
        </Show>
      </div>
    );
  }

  const Edge = (edge: { side: Side }): JSX.Element => (
    <Show when={selectingPlayers().length > 1 && !isEmpty()}>
      <div class="pd-list-edge" data-side={edge.side}>
        <AwayMarks
          side={edge.side}
          players={highlighted().filter(
            (player) => sideOf(selection.indexOf(player), view.visible()) === edge.side,
          )}
          itemOf={(player) => {
            const item = rows.itemAt(selection.indexOf(player));
            return item === undefined ? undefined : { text: cellText(valueOf(columns()[0]!, item)) };
          }}
        />
      </div>
    </Show>
  );

  // Fingers scroll it natively, with the platform's own fling.
  const drag = makeDrag({
    axis: "y",
    accepts: (event) => event.pointerType === "mouse",
    onDrag: (pixels) => view.scrollBy(-pixels),
  });

  return (
    <div
      {...widgetAttributes("list", props, {
        focusable,
        class: "pd-fill pd-collection",
        style: {
          "--pd-line-height": positiveProp("List", props, "lineHeight", 1.5),
          "--pd-players": selectingPlayers().length,
          "--pd-columns": columnTracks(columns()),
        },
        name: props.label ?? props.id ?? t("List"),
      })}
      role={isGrid() ? "grid" : isEmpty() ? "group" : "listbox"}
      aria-rowcount={isGrid() ? Math.max(1, rows.count()) + 1 : undefined}
      aria-multiselectable={selectingPlayers().length > 1 && !isEmpty() ? "true" : undefined}
      aria-activedescendant={activeId()}
      data-titled={isGrid()}
      data-wrap={props.wordWrap}
      onScroll={view.onScroll}
    >
      <div ref={probe} class="pd-list-probe" />
      <Show when={isGrid()}>
        <ListHeader
          columns={columns()}
          sort={rows.sort()}
          domIdOf={titleId}
          playersOn={(column) =>
            focusable.players().filter((player) => navigation.titleOf(player) === column)
          }
          onPress={(column) =>
            props.disabled || focusable.report(navigation.pressTitle(column, focusable.pointerPlayer()))
          }
        />
      </Show>
      <Edge side="before" />
      <div
        ref={[(element) => (body = element), drag]}
        class="pd-list-body"
        style={{ height: `${view.bodyHeight()}px` }}
      >
        <div ref={drawn} class="pd-list-rows" style={{ top: `${view.drawnTop()}px` }}>
          <For each={entries()} keyed={(entry) => entry.id}>
            {(entry) => <Row index={entry().index} id={entry().id} item={entry().item} />}
          </For>
        </div>
      </div>
      <Edge side="after" />
      <Show when={isEmpty() && props.emptyText}>
        <div class="pd-collection-empty pd-list-empty" role={isGrid() ? "row" : undefined}>
          <span class="pd-wrap" role={isGrid() ? "gridcell" : undefined}>
            {props.emptyText}
          </span>
        </div>
      </Show>
    </div>
  );
}
