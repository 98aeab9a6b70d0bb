import type { JSX } from "@solidjs/web";
import { createMemo, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { clamp } from "../base/numbers.ts";
import { tagOf } from "../base/prop-checks.ts";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import "./progress-bar.css";

/** The props of `<ProgressBar>`. */
export interface ProgressBarProps extends WidgetProps {
  /** How far the work is. Left out or `NaN`, the bar shows only that work is going on. */
  value?: number;
  /** The value of an empty bar: 0 by default. */
  min?: number;
  /** The value of a full bar: 100 by default. */
  max?: number;
  /** Shown on the bar: by default the percentage, rounded down, and nothing if it is "". */
  text?: string;
  /** Its name for screen readers. */
  label?: string;
}

/**
 * Shows how far some work is. For styles of your own, its root has `--pd-share`, from 0 to 1.
 * @example <ProgressBar label="Download" value={received()} max={size} />
 */
export function ProgressBar(props: ProgressBarProps): JSX.Element {
  const t = useTranslate();
  const state = createMemo(() => {
    const { min = 0, max = 100, value: given = NaN } = props;
    if (!(min <= max))
      throw new RangeError(`${tagOf("ProgressBar", props.id)} has min ${min} above max ${max}`);
    // 0 of 0 bytes divides to NaN, which is as good as unknown.
    if (Number.isNaN(given)) return { min, max };
    const value = clamp(given, min, max);
    return { min, max, value, share: max === min ? 1 : (value - min) / (max - min) };
  });

  function text(): string {
    const { share } = state();
    if (props.text !== undefined || share === undefined) return props.text ?? "";
    // Rounded down, so that 100% means done.
    return t("{percent}%", { percent: Math.floor(share * 100 + 1e-9) });
  }

  return (
    <div
      {...widgetAttributes("progress-bar", props, {
        style: { "--pd-share": state().share ?? 0 },
        name: props.label ?? t("Progress"),
      })}
      role="progressbar"
      aria-valuemin={state().min}
      aria-valuemax={state().max}
      aria-valuenow={state().value}
      aria-valuetext={props.text || undefined}
      data-text={text() || undefined}
      data-indeterminate={state().share === undefined}
    >
      <span class="pd-progress-fill" />
      <Show when={text()}>
        <span class="pd-progress-text">{text()}</span>
      </Show>
    </div>
  );
}
