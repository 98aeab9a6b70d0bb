import type { JSX } from "@solidjs/web";

export const playerColor = (player: number): string => `var(--pd-player-${player})`;

/** The variables that draw one ring a player round a widget or an item. */
export function markerStyle(players: readonly number[]): JSX.CSSProperties | undefined {
  if (players[0] === undefined) return undefined;
  return {
    "--pd-player": playerColor(players[0]),
    "--pd-marker": players.map((p, i) => `0 0 0 calc(var(--pd-ring) * ${i + 1}) ${playerColor(p)}`).join(),
  };
}
