import { createEffect, untrack } from "solid-js";
import { useIsActive } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { useStack } from "../../shell/use-stack.ts";
import { useEntering } from "../base/use-entering.tsx";
import { RoomScreen, type OnlineGame } from "./room-screen.tsx";

/** After a reload, takes the player back to their lobby, and its game, once the calling screen is on top. */
export function useResuming<E, S, P>(game: OnlineGame<E, S, P>): void {
  const t = useTranslate();
  const stack = useStack();
  const enter = useEntering();
  const isActive = useIsActive();

  function resume(): void {
    // Another hook on the same screen may have been first.
    if (!game.online.canResume()) return;
    void enter({
      waiting: t("Returning to the lobby…"),
      enter: (options) => game.online.resume(options),
      onEntered: (room) => stack.push(RoomScreen<E, S, P>, { room, of: game }),
      onRefused: () => stack.message(t("Your seat in the last lobby is gone.")),
    });
  }

  createEffect(
    () => isActive() && game.online.canResume(),
    (isDue) => void (isDue && untrack(resume)),
  );
}
