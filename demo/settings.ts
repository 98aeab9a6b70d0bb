import * as v from "valibot";
import { languageIds, preferredLanguage } from "./languages.ts";
import { kartSchema, setupSchema } from "./race/setup.ts";
import { trackIds } from "./race/tracks.ts";
import { skinIds } from "./skins.ts";

export const MAX_VOLUME = 10;

const lapTime = v.fallback(v.optional(v.pipe(v.number(), v.minValue(0), v.finite())), undefined);
/** The best lap on each track, in seconds. */
export const recordsSchema = v.fallback(v.object(v.entriesFromList(trackIds, lapTime)), {});

// Each field falls back alone, so one damaged value does not cost a player their records.
const settingsSchema = v.object({
  skin: v.fallback(v.picklist(skinIds), "night"),
  language: v.fallback(v.picklist(languageIds), preferredLanguage),
  sound: v.fallback(v.boolean(), true),
  volume: v.fallback(v.pipe(v.number(), v.minValue(1), v.maxValue(MAX_VOLUME)), 6),
  kart: kartSchema,
  setup: setupSchema,
  records: recordsSchema,
});

export type Settings = v.InferOutput<typeof settingsSchema>;

export const readSettings = (value: unknown): Settings | undefined =>
  v.is(v.object({}), value) ? v.parse(settingsSchema, value) : undefined;
