import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { markerStyle } from "../../../src/focus/marker.ts";
import { playersAttribute } from "../base/widget.ts";
import { isSortable, type ListColumn, type ListSort } from "./columns.ts";

export interface ListHeaderProps<Item> {
  columns: readonly ListColumn<Item>[];
  sort: ListSort | undefined;
  domIdOf(column: string): string;
  playersOn(column: string): readonly number[];
  onPress(column: string): void;
}

export function ListHeader<Item>(props: ListHeaderProps<Item>): JSX.Element {
  const orderOf = (column: string): "ascending" | "descending" | undefined =>
    props.sort?.column !== column ? undefined : props.sort.descending ? "descending" : "ascending";
  return (
    <div class="pd-list-header" role="row" aria-rowindex={1}>
      <For each={props.columns} keyed={(column) => column.id}>
        {(column) => (
          <div
            id={props.domIdOf(column().id)}
            class="pd-list-cell"
            style={markerStyle(props.playersOn(column().id))}
            role={column().title ? "columnheader" : "gridcell"}
            aria-sort={column().title ? orderOf(column().id) : undefined}
            data-id={column().id}
            data-focus={playersAttribute(props.playersOn(column().id))}
            data-order={orderOf(column().id)}
            data-sortable={isSortable(column())}
            data-text-align={column().textAlign}
            onClick={() => isSortable(column()) && props.onPress(column().id)}
          >
            <span class="pd-list-text">{column().title}</span>
            <Show when={orderOf(column().id)}>
              <span class="pd-list-order" />
            </Show>
          </div>
        )}
      </For>
    </div>
  );
}
