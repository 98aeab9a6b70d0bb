import type { JSX } from "@solidjs/web";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { failureOf, type FailureReason } from "../../../src/online/failure.ts";
import { MAX_PASSWORD } from "../../../src/online/limits.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { Dialog } from "../../shell/dialog.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { failureWords } from "./failure-words.ts";

interface Attempt<Result> {
  /** What the player reads while waiting. */
  waiting: string;
  /** The password is asked for before the first try. */
  locked?: boolean;
  enter(options: { signal: AbortSignal; password?: string }): Promise<Result>;
  onEntered(result: Result): void;
}

/** Causes that may be gone at the next try. */
const passing: readonly FailureReason[] = ["unreachable", "timeout", "no-host", "connection-lost", "limit"];

function Waiting(props: DialogProps & { text: string }): JSX.Element {
  const t = useTranslate();
  return (
    <Dialog id="connecting" text={props.text}>
      <span class="pd-online-busy" />
      <Button id="cancel" onPress={() => props.close()}>
        {t("Cancel")}
      </Button>
    </Dialog>
  );
}

/** Takes a player into a lobby: a wait that can be cancelled, the password, and any refusal in words. */
export function useEntering(): <Result>(attempt: Attempt<Result>) => Promise<void> {
  const stack = useStack();
  const t = useTranslate();

  async function tryOnce<Result>(
    attempt: Attempt<Result>,
    password?: string,
  ): Promise<{ error: unknown } | void> {
    const cancel = new AbortController();
    const done = new AbortController();
    void stack
      .dialog(Waiting, { text: attempt.waiting }, { signal: done.signal })
      .then(() => done.signal.aborted || cancel.abort());
    let result: Result;
    try {
      result = await attempt.enter({
        signal: cancel.signal,
        ...(password === undefined ? {} : { password }),
      });
    } catch (error) {
      return cancel.signal.aborted ? undefined : { error };
    } finally {
      done.abort();
    }
    attempt.onEntered(result);
  }

  return async (attempt) => {
    const needsPassword = t("This lobby needs a password.");
    let question = attempt.locked ? needsPassword : undefined;
    let password: string | undefined;
    for (;;) {
      if (question) {
        password = await stack.prompt(question, {
          password: true,
          maxLength: MAX_PASSWORD,
          confirmText: t("Join"),
        });
        if (password === undefined) return;
      }
      const failure = await tryOnce(attempt, password);
      if (!failure) return;
      const { reason } = failureOf(failure.error);
      const words = failureWords(failure.error, t);
      question = undefined;
      if (reason === "wrong-password") question = password === undefined ? needsPassword : words;
      else if (!passing.includes(reason)) return stack.alert(words);
      else if (!(await stack.confirm(words, { confirmText: t("Try again") }))) return;
    }
  };
}
