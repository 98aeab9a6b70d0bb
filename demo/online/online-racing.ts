import { useHosting, useOnlineMenu, useStack, useTranslate } from "solid-paddock";
import { useGame } from "../game.ts";
import { trackIds, tracks } from "../race/tracks.ts";
import { createRacerProfiles, LapRecords } from "./lap-records.tsx";
import { OnlineRace } from "./online-race.tsx";
import { describeSetup, RoomSettings } from "./room-settings.tsx";

/** The two ways from the main menu into a lobby. An invite link or a reload takes one by itself. */
export function useOnlineRacing(): { hostRace(): Promise<void>; findRace(): void } {
  const { online, phones, settings, isTabsOnly } = useGame();
  const stack = useStack();
  const t = useTranslate();
  const racing = {
    online,
    phones,
    game: OnlineRace,
    settings: RoomSettings,
    profiles: createRacerProfiles(online),
    profileView: LapRecords,
    voteLabel(text: string): string {
      const track = trackIds.find((id) => id === text);
      return track ? tracks[track].name(t) : t("Choose a track");
    },
  };
  const host = useHosting(racing);

  return {
    findRace: useOnlineMenu({
      ...racing,
      describe: ({ data }) => describeSetup(data, t),
      get title() {
        return isTabsOnly() ? t("Play between tabs") : undefined;
      },
    }),
    async hostRace() {
      const { setup } = settings();
      const question = { title: t("Host this race?"), confirmText: t("Open the lobby") };
      if (await stack.confirm(describeSetup(setup, t), question))
        await host({ state: { setup }, data: setup });
    },
  };
}
