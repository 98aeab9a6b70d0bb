import { createContext, createSignal, useContext } from "solid-js";
import { createOnline, english, type Language, type Online } from "solid-paddock";
import type { Art } from "./art/art.ts";
import type { LanguageId } from "./languages.ts";
import type { PlayerData, RaceEvents, RoomState } from "./online/messages.ts";
import { createSettings, type StoredSettings } from "./settings.ts";
import { createSound, type Sound } from "./sound.ts";

/** What every screen shares. */
export interface Game extends StoredSettings {
  online: Online<RaceEvents, RoomState, PlayerData>;
  sound: Sound;
  /** There for every screen after the loading screen. */
  art(): Art;
  setArt(art: Art): void;
  language(): Language;
  setLanguages(languages: Record<LanguageId, Language>): void;
}

export function createGame(): Game {
  const stored = createSettings();
  const [art, setArt] = createSignal<Art>();
  const [languages, setLanguages] = createSignal<Record<LanguageId, Language>>();
  const language = (): Language => languages()?.[stored.settings().language] ?? english;
  return {
    ...stored,
    online: createOnline({ game: "paddock-karts", version: "1", language }),
    sound: createSound(() => (stored.settings().sound ? stored.settings().volume / 10 : 0)),
    art: () => art()!,
    setArt,
    language,
    setLanguages,
  };
}

export const GameContext = createContext<Game>();
export const useGame = (): Game => useContext(GameContext);
