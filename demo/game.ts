import { createContext, createSignal, useContext } from "solid-js";
import {
  createOnline,
  createPhones,
  createStored,
  type Language,
  type PhoneLayout,
  type Phones,
} from "solid-paddock";
import type { Art } from "./art/art.ts";
import { languages } from "./languages.ts";
import { gameId, makeConnect } from "./online/directory.ts";
import { schemas, type RaceOnline } from "./online/schemas.ts";
import type { Setup } from "./race/setup.ts";
import { MAX_VOLUME, readSettings, type Settings } from "./settings.ts";
import { createSound, type Sound } from "./sound.ts";

/** What every screen shares. */
export interface Game {
  settings(): Settings;
  change(patch: Partial<Settings>): void;
  changeSetup(patch: Partial<Setup>): void;
  online: RaceOnline;
  /** There is no server, so lobbies are those of this browser's tabs. */
  isTabsOnly(): boolean;
  phones: Phones;
  /** What phones show in place of a gamepad. */
  setPhoneLayout(layout: PhoneLayout | undefined): void;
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
  const [isTabsOnly, setTabsOnly] = createSignal(false);
  const [phoneLayout, setPhoneLayout] = createSignal<PhoneLayout>();
  const language = (): Language => languages[settings().language].language;
  const online: RaceOnline = createOnline({
    ...gameId,
    connect: makeConnect(() => setTabsOnly(true)),
    invitePage: import.meta.env.VITE_INVITE_PAGE,
    maxLocalPlayers: 4,
    allowSpectators: true,
    kickVotes: true,
    schemas,
    language,
  });
  return {
    settings,
    change,
    changeSetup: (patch) => change({ setup: { ...settings().setup, ...patch } }),
    online,
    isTabsOnly,
    phones: createPhones({
      ...gameId,
      connect: makeConnect(),
      max: 4,
      layout: phoneLayout,
      playerName: (player) => online.room()?.playerOf(player)?.name,
    }),
    setPhoneLayout,
    sound: createSound(() => (settings().sound ? settings().volume / MAX_VOLUME : 0)),
    art: () => art()!,
    setArt,
    language,
  };
}

export const GameContext = createContext<Game>();
export const useGame = (): Game => useContext(GameContext);
