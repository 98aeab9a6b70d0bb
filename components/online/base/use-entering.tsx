import type { JSX } from "@solidjs/web";
import { createSignal, Show } from "solid-js";
import { usePlayers } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { failureOf, type FailureReason } from "../../../src/online/failure.ts";
import { MAX_PASSWORD } from "../../../src/online/limits.ts";
import type { Online } from "../../../src/online/online.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { Dialog } from "../../shell/dialog.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { ProgressBar } from "../../widgets/progress-bar/progress-bar.tsx";
import { failureWords } from "./failure-words.ts";

/** What the player has chosen on the way in. */
interface Choices {
  password?: string;
  spectator?: boolean;
  localPlayers?: number[];
}

interface Attempt<Result> {
  /** What the player reads while waiting. */
  waiting: string;
  /** The password is asked for before the first try. */
  locked?: boolean;
  /** A player who finds no seat is offered to watch, if the game allows spectators. */
  canWatch?: boolean;
  enter(options: Choices & { signal: AbortSignal; onProgress(fraction: number): void }): Promise<Result>;
  onEntered(result: Result): void;
  /** Replaces the alert for a refusal that another try would not change. */
  onRefused?(): void;
}

/** Causes that may be gone at the next try. */
const temporary: readonly FailureReason[] = ["unreachable", "timeout", "no-host", "connection-lost", "limit"];

function Waiting(props: DialogProps & { text: string; progress: number | undefined }): JSX.Element {
  const t = useTranslate();
  return (
    <Dialog id="connecting" text={props.text}>
      <Show when={props.progress} fallback={<span class="pd-online-busy" />}>
        <ProgressBar id="join-progress" width="100%" value={props.progress} max={1} />
      </Show>
      <Button id="cancel" onPress={() => props.close()}>
        {t("Cancel")}
      </Button>
    </Dialog>
  );
}

/**
 * Takes this machine's players into a lobby: a wait that can be cancelled, the password, and any refusal in words.
 * Without `online`, only the first player enters.
 */
export function useEntering(
  online?: () => Pick<Online, "maxLocalPlayers" | "allowSpectators">,
): <Result>(attempt: Attempt<Result>) => Promise<void> {
  const stack = useStack();
  const players = usePlayers();
  const t = useTranslate();

  function group(): Choices {
    const max = online?.().maxLocalPlayers ?? 1;
    const localPlayers = players.list().flatMap(({ index }) => (index < max ? index : []));
    return localPlayers.length > 1 ? { localPlayers } : {};
  }

  async function tryOnce<Result>(
    attempt: Attempt<Result>,
    choices: Choices,
  ): Promise<{ error: unknown } | void> {
    const cancel = new AbortController();
    const done = new AbortController();
    const [progress, setProgress] = createSignal<number>();
    const waiting = {
      text: attempt.waiting,
      get progress() {
        return progress();
      },
    };
    void stack
      .dialog(Waiting, waiting, { signal: done.signal })
      .then(() => done.signal.aborted || cancel.abort());
    let result: Result;
    try {
      result = await attempt.enter({ ...choices, signal: cancel.signal, onProgress: setProgress });
    } catch (error) {
      return cancel.signal.aborted ? undefined : { error };
    } finally {
      done.abort();
    }
    attempt.onEntered(result);
  }

  async function askPassword(question: string, choices: Choices): Promise<Choices | undefined> {
    const options = { password: true, maxLength: MAX_PASSWORD, confirmText: t("Join") };
    const password = await stack.prompt(question, options);
    return password === undefined ? undefined : { ...choices, password };
  }

  /** Tells the player of a failure. Gives the choices for another try, if there is to be one. */
  async function recover<Result>(
    attempt: Attempt<Result>,
    choices: Choices,
    error: unknown,
  ): Promise<Choices | void> {
    const { reason } = failureOf(error);
    const isGroupTooLarge = reason === "full" && choices.localPlayers && !choices.spectator;
    const words = isGroupTooLarge
      ? t("The lobby has too few free seats for all of you.")
      : failureWords(error, t);
    const hasNoSeat = reason === "full" || reason === "closed";
    const agrees = (confirmText: string): Promise<boolean> => stack.confirm(words, { confirmText });

    if (reason === "wrong-password")
      return askPassword(choices.password === undefined ? t("This lobby needs a password.") : words, choices);
    if (temporary.includes(reason)) return (await agrees(t("Try again"))) ? choices : undefined;
    if (hasNoSeat && attempt.canWatch && online?.().allowSpectators && !choices.spectator)
      return (await agrees(t("Watch"))) ? { ...choices, spectator: true } : undefined;
    if (attempt.onRefused) attempt.onRefused();
    else await stack.alert(words);
  }

  return async (attempt) => {
    let choices: Choices | void = attempt.locked
      ? await askPassword(t("This lobby needs a password."), group())
      : group();
    while (choices) {
      const failure = await tryOnce(attempt, choices);
      choices = failure && (await recover(attempt, choices, failure.error));
    }
  };
}
