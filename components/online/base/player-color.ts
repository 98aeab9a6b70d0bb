import type { JSX } from "@solidjs/web";
import { playerColor } from "../../../src/focus/marker.ts";

const COLORS = 8;

/** A player has the same colour in the roster and the chat, on everyone's screen. */
export const colorOf = (playerId: number): JSX.CSSProperties => ({
  "--pd-online-player": playerColor(playerId % COLORS),
});
