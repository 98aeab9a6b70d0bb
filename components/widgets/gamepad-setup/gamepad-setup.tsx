import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { Screen } from "../../shell/screen.tsx";
import { Button } from "../button/button.tsx";
import { createTeaching } from "./create-teaching.ts";
import { REQUIRED_STEPS, STEPS, type Lesson } from "./lesson.ts";
import { PadPicture } from "./pad-picture.tsx";
import { stepWords } from "./step-words.ts";
import "./gamepad-setup.css";

/**
 * A screen on which a player teaches Paddock a gamepad that the browser does not know, by pressing each control in
 * turn. The layout is stored under the gamepad's id.
 * @example stack.push(GamepadSetup);
 */
export function GamepadSetup(): JSX.Element {
  const { goBack } = useEngine("<GamepadSetup>");
  const t = useTranslate();
  const { current, skip, finish, restart } = createTeaching();

  function lesson(): Lesson | undefined {
    const now = current();
    return now.state === "choosing" ? undefined : now.lesson;
  }
  const isFinished = (): boolean => current().state === "finished";
  const asked = (): string | undefined =>
    current().state === "teaching" ? STEPS[lesson()!.step] : undefined;
  const maySkip = (): boolean => asked() !== undefined && lesson()!.step >= REQUIRED_STEPS;

  function request(): string {
    if (!lesson()) return t("Press any button on the gamepad");
    return stepWords(t)[asked() ?? ""] ?? t("The gamepad is ready");
  }

  function remark(): string {
    const now = lesson();
    if (!now) return t("A gamepad that the browser already knows needs no setup.");
    if (!asked()) return now.id;
    if (now.wasTaken) return t("That one is taken. Try another.");
    if (maySkip()) return t("If it has none, press a button that you have already used.");
    return t("{step} of {count}", { step: now.step + 1, count: STEPS.length });
  }

  return (
    <Screen id="gamepad-setup" class="pd-gamepad-setup" title={t("Set up a gamepad")}>
      <PadPicture asked={asked()} taught={Object.keys(lesson()?.layout ?? {})} />
      <p class="pd-wrap" role="status" data-control={asked()}>
        <strong>{request()}</strong>
        {remark()}
      </p>
      <div class="pd-row">
        <Show when={maySkip()}>
          <Button id="skip" autofocus onPress={skip}>
            {t("Skip")}
          </Button>
          <Button id="finish" onPress={finish}>
            {t("Skip the rest")}
          </Button>
        </Show>
        <Show
          when={isFinished()}
          fallback={
            <Button id="cancel" onPress={goBack}>
              {t("Cancel")}
            </Button>
          }
        >
          <Button id="done" primary autofocus onPress={goBack}>
            {t("Done")}
          </Button>
          <Button id="again" onPress={restart}>
            {t("Start again")}
          </Button>
        </Show>
      </div>
    </Screen>
  );
}
