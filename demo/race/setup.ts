import type { Translate } from "solid-paddock";
import * as v from "valibot";
import { kartIds, karts, type KartId } from "./karts.ts";
import { trackIds, type TrackId } from "./tracks.ts";

export const difficulties = ["novice", "skilled", "expert"] as const;
export const MAX_LAPS = 5;
const FIELD_SIZE = 6;

export type Setup = {
  track: TrackId;
  difficulty: (typeof difficulties)[number];
  laps: number;
};

export const defaultSetup: Setup = { track: "meadow", difficulty: "novice", laps: 3 };

// Setups and karts come from storage and from other players, so whatever is unusable becomes the default.
export const kartSchema = v.fallback(v.picklist(kartIds), "comet");
export const setupSchema = v.fallback(
  v.object({
    track: v.picklist(trackIds),
    difficulty: v.picklist(difficulties),
    laps: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_LAPS)),
  }),
  defaultSetup,
);
export const readSetup = (value: unknown): Setup => v.parse(setupSchema, value);

export interface Entrant {
  /** A player's number, at this machine or in the lobby. Computer rivals count down from -1. */
  id: number;
  name: string;
  kart: KartId;
}

export const isPlayer = ({ id }: Entrant): boolean => id >= 0;

/** The starting grid: computer rivals in the karts that are left, and the players behind them. */
export function fillGrid(players: readonly Entrant[]): Entrant[] {
  const rivals = kartIds
    .filter((kart) => !players.some((player) => player.kart === kart))
    .slice(0, Math.max(0, FIELD_SIZE - players.length))
    .map((kart, index) => ({ id: -1 - index, name: karts[kart].name, kart }));
  return [...rivals, ...players];
}

export const difficultyName = (difficulty: Setup["difficulty"], t: Translate): string =>
  ({ novice: t("Novice"), skilled: t("Skilled"), expert: t("Expert") })[difficulty];
