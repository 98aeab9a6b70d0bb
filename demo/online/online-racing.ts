import { useHosting, useOnlineMenu, useStack, useTranslate } from "solid-paddock";
import { useGame } from "../game.ts";
import { OnlineRace } from "./online-race.tsx";
import { describeSetup, RoomSettings } from "./room-settings.tsx";

/** The two ways from the main menu into a lobby. An invite link takes the second by itself. */
export function useOnlineRacing(): { hostRace(): Promise<void>; findRace(): void } {
  const { online, settings } = useGame();
  const stack = useStack();
  const t = useTranslate();
  const racing = { online, game: OnlineRace, settings: RoomSettings };
  const host = useHosting(racing);

  return {
    findRace: useOnlineMenu({ ...racing, describe: ({ data }) => describeSetup(data, t) }),
    async hostRace() {
      const { setup } = settings();
      const question = { title: t("Host this race?"), confirmText: t("Open the lobby") };
      if (await stack.confirm(describeSetup(setup, t), question))
        await host({ state: { setup }, data: setup });
    },
  };
}
