import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { playerColor } from "../../../src/focus/marker.ts";

export function PlayerMark(props: { player: number }): JSX.Element {
  return (
    <span
      class="pd-player-mark"
      style={{ "--pd-player": playerColor(props.player) }}
      data-number={props.player + 1}
    />
  );
}

/** The numbers of the players on an item, for those who cannot tell the colours apart. Absent in a one-player menu. */
export function PlayerMarks(props: { players: readonly number[] }): JSX.Element {
  const { seats } = useEngine("A widget");
  return (
    <span class="pd-player-marks" aria-hidden="true">
      <Show when={seats.list().length > 1}>
        <For each={props.players}>{(player) => <PlayerMark player={player} />}</For>
      </Show>
    </span>
  );
}
