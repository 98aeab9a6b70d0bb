import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { AwayMarks } from "../collection/away-marks.tsx";
import type { Side } from "../collection/range.ts";
import { PlayerMark } from "../base/player-marks.tsx";
import type { GridItem } from "./grid-props.ts";

export interface GridFooterProps {
  players: readonly number[];
  hasCaption: boolean;
  /** The item under the mouse, whose name a lone player sees instead of their own item's. */
  hovered: GridItem | undefined;
  itemOf(player: number): GridItem | undefined;
  sideOf(player: number): Side | undefined;
}

/** The line under a grid: the current item's name, and at each end the players who are out of view that way. */
export function GridFooter(props: GridFooterProps): JSX.Element {
  const isShared = (): boolean => props.players.length > 1;
  const playersAt = (side?: Side): number[] =>
    isShared() ? props.players.filter((player) => props.sideOf(player) === side) : [];
  return (
    <div class="pd-grid-footer" aria-hidden="true">
      <AwayMarks side="before" players={playersAt("before")} itemOf={props.itemOf} />
      <div class="pd-grid-names">
        <Show when={props.hasCaption && !isShared()}>
          <span class="pd-fit">{(props.hovered ?? props.itemOf(props.players[0]!))?.text}</span>
        </Show>
        <For each={props.hasCaption ? [...new Set(playersAt().map(props.itemOf))] : []}>
          {(item) => (
            <span class="pd-grid-name">
              <For each={playersAt().filter((player) => props.itemOf(player) === item)}>
                {(player) => <PlayerMark player={player} />}
              </For>
              <span class="pd-fit">{item?.text}</span>
            </span>
          )}
        </For>
      </div>
      <AwayMarks side="after" players={playersAt("after")} itemOf={props.itemOf} />
    </div>
  );
}
