import type { Player } from "../types.ts";
import { marksOf, type RoundsRecord } from "./record.ts";

/** Those who began the round, are still in the lobby, and have not said that they have loaded. */
export const stillLoading = <P extends Player>(record: RoundsRecord, players: readonly P[]): P[] =>
  players.filter(
    (player) =>
      record.playing && record.starters.includes(player.id) && marksOf(player).paddockLoaded !== record.round,
  );

export const isWaitingForLoad = (record: RoundsRecord): boolean => record.playing && record.startsAt === null;

/** Fixes the start moment once everyone has loaded, or the limit has passed. */
export function settleBarrier(record: RoundsRecord, players: readonly Player[], now: number): RoundsRecord {
  if (!isWaitingForLoad(record)) return record;
  if (now < record.loadDeadline && stillLoading(record, players).length > 0) return record;
  return { ...record, startsAt: now + record.countdown };
}
