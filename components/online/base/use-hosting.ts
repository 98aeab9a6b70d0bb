import { useTranslate } from "../../../src/i18n/translate.ts";
import type { HostingOptions } from "../../../src/online/net-types.ts";
import { useStack } from "../../shell/use-stack.ts";
import { defaultLobbyName } from "./default-lobby-name.ts";
import { RoomScreen, type OnlineGame } from "../lobby-room/room-screen.tsx";
import { useResuming } from "../lobby-room/use-resuming.ts";
import { useEntering } from "./use-entering.tsx";

/**
 * For a setup screen of the game's own: returns a function that hosts a lobby and pushes its room.
 * The player sees the wait, and any failure in words. After a reload it returns to the lobby by itself.
 * @example const host = useHosting({ online, game: Race }); host({ state: { laps: 3 } });
 */
export function useHosting<E, S, P>(
  game: OnlineGame<E, S, P>,
): (options?: Omit<Partial<HostingOptions<S, P>>, "signal">) => Promise<void> {
  const t = useTranslate();
  const stack = useStack();
  const enter = useEntering(() => game.online);
  useResuming(game);
  return (options) =>
    enter({
      waiting: t("Creating the lobby…"),
      enter: (own) =>
        game.online.host({
          ...own,
          ...options,
          name: options?.name ?? defaultLobbyName(game.online.playerName(), t),
        }),
      onEntered: (room) => stack.push(RoomScreen<E, S, P>, { room, of: game }),
    });
}
