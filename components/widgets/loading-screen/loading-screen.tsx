import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, For, Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { useAction, useIsActive } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { ProgressBar } from "../progress-bar/progress-bar.tsx";
import { Screen, type ScreenProps } from "../../shell/screen.tsx";
import { positiveProp } from "../base/prop-checks.ts";
import { widgetAttributes } from "../base/widget.ts";
import { createTaskProgress, type TaskProps } from "./task-progress.ts";
import "./loading-screen.css";

/** The props of `<LoadingScreen>`. */
export interface LoadingScreenProps extends Omit<ScreenProps, "layout" | "onBack">, TaskProps {
  /** From 0 to 1, in place of `tasks`. With neither, the bar shows only that work is going on. */
  progress?: number;
  /** What is being done now, over the bar: "Loading…" by default. Screen readers hear it change. */
  text?: string;
  /** Shown one at a time, from a random one on. `select`, left, right and a click turn them. */
  tips?: readonly string[];
  /** Milliseconds for which each tip stays; 7,000 by default. */
  tipInterval?: number;
  /** Lets the player go back, unless it returns false. Without it, `back` is refused. */
  onBack?: ScreenProps["onBack"];
}

/**
 * A whole screen with a progress bar and tips. Its children fill the space above the bar.
 * @example <LoadingScreen title="Harbour" tasks={downloads} tips={tips} onLoad={() => stack.replace(Race)} />
 */
export function LoadingScreen(props: LoadingScreenProps): JSX.Element {
  useEngine("<LoadingScreen>");
  const t = useTranslate();
  const stepOf = useSidewaysStep();
  const isActive = useIsActive();
  const share = createTaskProgress(props);
  const tipCount = createMemo(() => props.tips?.length ?? 0);
  const interval = createMemo(() => positiveProp("LoadingScreen", props, "tipInterval", 7000));

  // Short loads show one tip each, which should not always be the same.
  const chance = Math.random();
  const [turns, setTurns] = createSignal(0);
  const tipIndex = (): number =>
    (((Math.floor(chance * tipCount()) + turns()) % tipCount()) + tipCount()) % tipCount();

  function turnTip(steps: number): boolean {
    if (tipCount() > 1) setTurns((before) => before + steps);
    return tipCount() > 1;
  }

  createEffect(
    () => ({ isTurning: isActive() && tipCount() > 1, delay: interval(), turn: turns() }),
    ({ isTurning, delay, turn }) => {
      if (!isTurning) return;
      const timer = setTimeout(setTurns, delay, turn + 1);
      return () => clearTimeout(timer);
    },
  );
  useAction("select", () => turnTip(1));
  useAction("left", () => turnTip(stepOf("left")));
  useAction("right", () => turnTip(stepOf("right")));

  return (
    <div {...widgetAttributes("loading-screen", props)} aria-label={undefined} data-stays={!props.onBack}>
      <Screen
        title={props.title}
        gap={props.gap}
        aria-label={props["aria-label"] ?? props.title ?? t("Loading")}
        onEnter={props.onEnter}
        onLeave={props.onLeave}
        onBack={(player) => (props.onBack ? props.onBack(player) : false)}
      >
        <div class="pd-column pd-loading-content">{props.children}</div>
        <div class="pd-loading-status">
          <p class="pd-wrap" role="status">
            {props.text ?? t("Loading…")}
          </p>
          <ProgressBar label={t("Loading")} value={props.progress ?? share()} max={1} width="100%" />
          <Show when={tipCount() > 0}>
            <div class="pd-loading-tips" onClick={() => turnTip(1)}>
              <For each={props.tips} keyed={false}>
                {(tip, index) => (
                  <p class="pd-wrap" data-current={index === tipIndex()}>
                    <b>{t("Tip")}</b> {tip()}
                  </p>
                )}
              </For>
            </div>
          </Show>
        </div>
      </Screen>
    </div>
  );
}
