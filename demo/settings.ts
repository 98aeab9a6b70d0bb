import { languageIds, preferredLanguage, type LanguageId } from "./languages.ts";
import type { KartId } from "./race/karts.ts";
import { readKart, readSetup, type Setup } from "./race/setup.ts";
import { trackIds, type TrackId } from "./race/tracks.ts";
import { flag, oneOf, shape, within } from "./readers.ts";
import { skinIds, type SkinId } from "./skins.ts";

export const MAX_VOLUME = 10;

export interface Settings {
  skin: SkinId;
  language: LanguageId;
  sound: boolean;
  volume: number;
  kart: KartId;
  setup: Setup;
  /** The best lap on each track, in seconds. */
  records: Partial<Record<TrackId, number>>;
}

function readRecords(value: unknown): Settings["records"] {
  const records = trackIds.map((track) => [track, within(0, Infinity)(Object(value)[track])]);
  return Object.fromEntries(records.filter(([, seconds]) => seconds !== undefined));
}

// Each field falls back alone, so one damaged value does not cost a player their records.
export const readSettings = shape<Settings>({
  skin: (value) => oneOf(skinIds)(value) ?? "night",
  language: (value) => oneOf(languageIds)(value) ?? preferredLanguage(),
  sound: (value) => flag(value) ?? true,
  volume: (value) => within(1, MAX_VOLUME)(value) ?? 6,
  kart: readKart,
  setup: readSetup,
  records: readRecords,
});
