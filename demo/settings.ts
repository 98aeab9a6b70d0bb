import { createStored } from "solid-paddock";
import * as v from "valibot";
import { languageIds, preferredLanguage } from "./languages.ts";
import { kartSchema, setupSchema } from "./race/setup.ts";
import { trackIds } from "./race/tracks.ts";
import { skinIds } from "./skins.ts";

// Each field falls back alone, so one damaged value does not cost a player their records.
const schema = v.object({
  skin: v.fallback(v.picklist(skinIds), "night"),
  language: v.fallback(v.picklist(languageIds), preferredLanguage),
  sound: v.fallback(v.boolean(), true),
  volume: v.fallback(v.pipe(v.number(), v.minValue(1), v.maxValue(10)), 6),
  kart: kartSchema,
  setup: setupSchema,
  /** The best lap on each track, in seconds. */
  records: v.fallback(v.record(v.picklist(trackIds), v.pipe(v.number(), v.minValue(0))), {}),
});

export type Settings = v.InferOutput<typeof schema>;

export interface StoredSettings {
  settings(): Settings;
  change(patch: Partial<Settings>): void;
}

export function createSettings(): StoredSettings {
  const read = (value: unknown): Settings => v.parse(schema, value);
  const [settings, save] = createStored({ key: "paddock-karts", version: 1, defaultValue: read({}), read });
  return { settings, change: (patch) => save({ ...settings(), ...patch }) };
}
