import { createEffect, createMemo, untrack } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { MAX_PLAYER_NAME } from "../../../src/online/limits.ts";
import type { LoginRequest } from "../../../src/online/net-types.ts";
import { plainText } from "../../../src/online/plain-text.ts";
import type { Room } from "../../../src/online/room.ts";
import { Confirm } from "../../shell/questions.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { isolated } from "../base/isolated.ts";

/** Asks the host about each newcomer to a "pre-login" lobby, one at a time. */
export function answerLogins(room: () => Room | undefined): void {
  const t = useTranslate();
  const stack = useStack();

  function words({ name, companions, spectator }: LoginRequest): string {
    const values = { name: isolated(plainText(name.slice(0, MAX_PLAYER_NAME))) };
    if (spectator) return t("{name} asks to watch.", values);
    if (companions.length === 0) return t("{name} asks to join.", values);
    return t("{name} asks to join with a group of {count}.", { ...values, count: companions.length + 1 });
  }

  function ask(request: LoginRequest): () => void {
    // A dialog would take the devices from the game, so the question waits for the pause menu.
    if (stack.state() === "game") {
      const toast = stack.message(`${words(request)} ${t("Pause to answer.")}`);
      return () => toast.dismiss();
    }
    const asking = new AbortController();
    const question = { text: words(request), confirmText: t("Let in"), cancelText: t("Refuse") };
    void stack.queueDialog(Confirm, question, { signal: asking.signal }).then((isLetIn) => {
      if (asking.signal.aborted) return;
      if (isLetIn) request.accept();
      else request.reject();
    });
    return () => asking.abort();
  }

  const oldest = createMemo(() => room()?.loginRequests()[0]);
  const isInPlay = createMemo(() => stack.state() === "game");
  // A round that starts or ends closes every dialog, and that is no answer.
  const round = createMemo(() => room()?.round());
  createEffect(
    () => [oldest(), isInPlay(), round()] as const,
    ([request]) => request && untrack(() => ask(request)),
  );
}
