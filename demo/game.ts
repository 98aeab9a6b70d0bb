import { createContext, createSignal, useContext } from "solid-js";
import { createOnline, createStored, english, type Language } from "solid-paddock";
import type { Art } from "./art/art.ts";
import type { LanguageId } from "./languages.ts";
import type { RaceOnline } from "./online/messages.ts";
import { MAX_VOLUME, readSettings, type Settings } from "./settings.ts";
import { createSound, type Sound } from "./sound.ts";

/** What every screen shares. */
export interface Game {
  settings(): Settings;
  change(patch: Partial<Settings>): void;
  online: RaceOnline;
  sound: Sound;
  /** There for every screen after the loading screen. */
  art(): Art;
  setArt(art: Art): void;
  language(): Language;
  setLanguages(languages: Record<LanguageId, Language>): void;
}

export function createGame(): Game {
  const [settings, save] = createStored({
    key: "paddock-karts",
    version: 1,
    defaultValue: readSettings({})!,
    read: readSettings,
  });
  const [art, setArt] = createSignal<Art>();
  const [languages, setLanguages] = createSignal<Record<LanguageId, Language>>();
  const language = (): Language => languages()?.[settings().language] ?? english;
  return {
    settings,
    change: (patch) => save({ ...settings(), ...patch }),
    online: createOnline({ game: "paddock-karts", version: "1", language }),
    sound: createSound(() => (settings().sound ? settings().volume / MAX_VOLUME : 0)),
    art: () => art()!,
    setArt,
    language,
    setLanguages,
  };
}

export const GameContext = createContext<Game>();
export const useGame = (): Game => useContext(GameContext);
