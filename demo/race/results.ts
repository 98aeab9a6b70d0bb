import { stepRace } from "./race.ts";
import type { Race, Racer } from "./types.ts";
import { isPlayer, type Entrant } from "./setup.ts";

/** Seconds that the other players have once one has finished. */
const GRACE = 45;
/** Seconds in which the last player to finish sees their place. */
const LAP_OF_HONOUR = 2;

export interface Result extends Entrant {
  /** Null for a player who did not finish. */
  time: number | null;
}

export function isOver(race: Race): boolean {
  const times = race.racers.filter(isPlayer).map(({ time }) => time ?? Infinity);
  return (
    times.length > 0 && race.time > Math.min(Math.max(...times) + LAP_OF_HONOUR, Math.min(...times) + GRACE)
  );
}

/** Nobody waits for the computer: its karts drive the rest of their race at once, in a copy. */
export function resultsOf(race: Race): Result[] {
  const isIn = (racer: Racer): boolean => racer.driver === "computer" || racer.time !== undefined;
  const rest = {
    ...race,
    ...structuredClone({ racers: race.racers.filter(isIn), boxes: race.boxes }),
    hazards: [],
  };
  while (rest.racers.some(({ time }) => time === undefined)) stepRace(rest);
  const out = race.racers.filter((racer) => !isIn(racer));
  return [...rest.racers, ...out].map(({ id, name, kart, time }) => ({ id, name, kart, time: time ?? null }));
}

export const bestLapOf = ({ lapEnds }: Racer): number =>
  Math.min(...lapEnds.map((end, lap) => end - (lapEnds[lap - 1] ?? 0)));

/** As `1:05.20`. */
export function formatTime(seconds: number): string {
  const hundredths = Math.floor(Math.max(0, seconds) * 100);
  return `${Math.floor(hundredths / 6000)}:${((hundredths % 6000) / 100).toFixed(2).padStart(5, "0")}`;
}
