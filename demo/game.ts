import { createContext, createSignal, useContext } from "solid-js";
import { createOnline, createStored, type Language } from "solid-paddock";
import type { Art } from "./art/art.ts";
import { languages } from "./languages.ts";
import type { RaceOnline } from "./online/messages.ts";
import type { Setup } from "./race/setup.ts";
import { MAX_VOLUME, readSettings, type Settings } from "./settings.ts";
import { createSound, type Sound } from "./sound.ts";

/** What every screen shares. */
export interface Game {
  settings(): Settings;
  change(patch: Partial<Settings>): void;
  changeSetup(patch: Partial<Setup>): void;
  online: RaceOnline;
  sound: Sound;
  /** There for every screen after the loading screen. */
  art(): Art;
  setArt(art: Art): void;
  language(): Language;
}

export function createGame(): Game {
  const [settings, save] = createStored({
    key: "paddock-karts",
    version: 1,
    defaultValue: readSettings({})!,
    read: readSettings,
  });
  const change = (patch: Partial<Settings>): void => save({ ...settings(), ...patch });
  const [art, setArt] = createSignal<Art>();
  const language = (): Language => languages[settings().language].language;
  return {
    settings,
    change,
    changeSetup: (patch) => change({ setup: { ...settings().setup, ...patch } }),
    online: createOnline({ game: "paddock-karts", version: "1", language }),
    sound: createSound(() => (settings().sound ? settings().volume / MAX_VOLUME : 0)),
    art: () => art()!,
    setArt,
    language,
  };
}

export const GameContext = createContext<Game>();
export const useGame = (): Game => useContext(GameContext);
