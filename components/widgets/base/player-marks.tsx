import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { playerColor } from "../../../src/focus/marker.ts";

/** A player's number in their colour. */
export function PlayerMark(props: { player: number }): JSX.Element {
  return (
    <span
      class="pd-player-mark"
      style={{ "--pd-player": playerColor(props.player) }}
      data-number={props.player + 1}
    />
  );
}

/** The props of `<PlayerMarks>`. */
export interface PlayerMarksProps {
  /** Whose numbers to show, such as `focusable.players()`. */
  players: readonly number[];
}

/** The numbers of the players on an item, for those who cannot tell the colours apart. Absent in a one-player menu. */
export function PlayerMarks(props: PlayerMarksProps): JSX.Element {
  const { seats } = useEngine("A widget");
  return (
    <span class="pd-player-marks" aria-hidden="true">
      <Show when={seats.list().length > 1}>
        <For each={props.players}>{(player) => <PlayerMark player={player} />}</For>
      </Show>
    </span>
  );
}
