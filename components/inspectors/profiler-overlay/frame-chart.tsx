import type { JSX } from "@solidjs/web";
import { createMemo, For } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Frame } from "../../../src/profiler/recording.ts";

interface FrameChartProps {
  frames: Frame[];
  /** How many bars fill the width. */
  slots: number;
  /** The indexes that the keys can reach. */
  first: number;
  last: number;
  chosen: Frame;
  onChoose: (index: number) => void;
}

/** One bar a frame, as tall as the frame was long. It is a slider over the frames. */
export function FrameChart(props: FrameChartProps): JSX.Element {
  const t = useTranslate();
  const durations = createMemo(() => props.frames.map(({ duration }) => duration).sort((a, b) => a - b));
  const usual = (): number => durations()[durations().length >> 1] ?? 0;
  const tallest = (): number => Math.max(2 * usual(), durations().at(-1) ?? 0) || 1;
  const caption = (): string =>
    t("Frame {index}: {duration} ms", {
      index: props.chosen.index,
      duration: props.chosen.duration.toFixed(1),
    });

  function onKeyDown(event: KeyboardEvent): void {
    const steps: Record<string, number | undefined> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      PageDown: -props.slots,
      PageUp: props.slots,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    props.onChoose(Math.min(props.last, Math.max(props.first, props.chosen.index + step)));
  }

  return (
    <>
      <div
        class="pd-profiler-chart"
        style={{ "grid-template-columns": `repeat(${props.slots}, 1fr)` }}
        dir="ltr"
        role="slider"
        tabindex="0"
        aria-label={t("Frame")}
        aria-valuemin={props.first}
        aria-valuemax={props.last}
        aria-valuenow={props.chosen.index}
        aria-valuetext={caption()}
        onKeyDown={onKeyDown}
      >
        <For each={props.frames} keyed={false}>
          {(frame) => (
            <span
              style={{ "--height": `${(100 * frame().duration) / tallest()}%` }}
              data-slow={frame().duration > 1.5 * usual() ? "" : undefined}
              data-chosen={frame().index === props.chosen.index ? "" : undefined}
              onPointerDown={() => props.onChoose(frame().index)}
            />
          )}
        </For>
      </div>
      <p>{caption()}</p>
    </>
  );
}
