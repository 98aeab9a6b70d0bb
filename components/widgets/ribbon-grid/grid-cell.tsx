import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { markerStyle } from "../../../src/focus/marker.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { PlayerMarks } from "../base/player-marks.tsx";
import { ariaBoolean, playersAttribute } from "../base/widget.ts";
import { badgeName, Badges } from "./badges.tsx";
import type { GridItem, RibbonGridProps } from "./grid-props.ts";
import type { GridState } from "./grid-state.ts";

export interface GridCellProps {
  grid: GridState;
  of: RibbonGridProps;
  isButton: boolean;
  item: GridItem;
  index: number;
  domId: string;
  onHover(): void;
}

export function GridCell(props: GridCellProps): JSX.Element {
  const t = useTranslate();
  const isOn = (player: number): boolean => props.grid.selection.indexOf(player) === props.index;
  const focusedBy = (): number[] => props.grid.focusable.players().filter(isOn);
  const selectedBy = (): number[] => (props.isButton ? [] : props.grid.selectingPlayers().filter(isOn));
  const name = (): string =>
    [props.item.text ?? props.item.id, ...(props.item.badges ?? []).map((badge) => badgeName(badge, t))].join(
      ", ",
    );

  return (
    <div
      id={props.domId}
      class="pd-grid-item"
      style={{ ...markerStyle(focusedBy()), "--pd-rings": focusedBy().length }}
      role={props.isButton ? "button" : "option"}
      aria-label={name()}
      aria-description={props.item.tooltip}
      aria-disabled={props.item.disabled ? "true" : undefined}
      aria-selected={props.isButton ? undefined : ariaBoolean(selectedBy().length > 0)}
      aria-posinset={props.isButton ? undefined : props.index + 1}
      aria-setsize={props.isButton ? undefined : props.grid.items().length}
      data-id={props.item.id}
      data-focus={playersAttribute(focusedBy())}
      data-selected={playersAttribute(selectedBy())}
      onPointerMove={(event) => event.pointerType === "mouse" && event.buttons === 0 && props.onHover()}
      onClick={() => props.grid.press(props.index, props.grid.focusable.pointerPlayer())}
    >
      <span class="pd-grid-picture">
        <Show
          when={props.item.icon}
          fallback={
            <span class="pd-grid-blank">{(props.of.labels ?? "each") === "each" ? "" : props.item.text}</span>
          }
        >
          <img src={props.item.icon} alt="" draggable="false" />
        </Show>
      </span>
      <Show when={(props.of.labels ?? "each") === "each"}>
        <span class="pd-grid-caption pd-fit">{props.item.text}</span>
      </Show>
      <Show when={props.item.badges?.length}>
        <Badges badges={props.item.badges ?? []} />
      </Show>
      <Show when={props.of.multiplayer}>
        <PlayerMarks players={props.isButton ? focusedBy() : selectedBy()} />
      </Show>
    </div>
  );
}
