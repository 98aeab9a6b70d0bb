import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { playerColor } from "../../../src/focus/marker.ts";
import { PlayerMark } from "../base/player-marks.tsx";
import type { Side } from "./range.ts";
import "./away-marks.css";

export interface AwayMarksProps {
  side: Side;
  players: readonly number[];
  itemOf(player: number): { text?: string; icon?: string } | undefined;
}

/** Tells players whose item has been scrolled out of view what it is, and which way it lies. */
export function AwayMarks(props: AwayMarksProps): JSX.Element {
  return (
    <div class="pd-away-marks" data-side={props.side} aria-hidden="true">
      <For each={props.players}>
        {(player) => (
          <span class="pd-away-mark" data-player={player} style={{ "--pd-player": playerColor(player) }}>
            <span class={["pd-chevron", { "pd-backward": props.side === "before" }]} />
            <PlayerMark player={player} />
            <Show when={props.itemOf(player)?.icon}>{(icon) => <img src={icon()} alt="" />}</Show>
            <span class="pd-away-text">{props.itemOf(player)?.text}</span>
          </span>
        )}
      </For>
    </div>
  );
}
