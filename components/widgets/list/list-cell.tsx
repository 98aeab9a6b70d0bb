import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { valueOf, type CellValue, type ListColumn } from "./columns.ts";

export const cellText = (value: CellValue): string =>
  typeof value === "boolean" ? (value ? "✓" : "") : String(value ?? "");

export function ListCell<Item>(props: {
  column: ListColumn<Item>;
  item: Item;
  inGrid: boolean;
}): JSX.Element {
  return (
    <div
      class="pd-list-cell"
      role={props.inGrid ? "gridcell" : undefined}
      data-text-align={props.column.textAlign}
    >
      <Show when={props.column.icon?.(props.item)}>
        {(icon) => <img class="pd-list-icon" src={icon()} alt="" draggable="false" />}
      </Show>
      <span class="pd-list-text">
        {props.column.cell ? props.column.cell(props.item) : cellText(valueOf(props.column, props.item))}
      </span>
    </div>
  );
}
