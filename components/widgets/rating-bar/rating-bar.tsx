import type { JSX } from "@solidjs/web";
import { createSignal, Repeat } from "solid-js";
import type { Outcome } from "../../../src/focus/target.ts";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Action } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { clamp, withoutDrift } from "../base/numbers.ts";
import { positiveProp } from "../base/prop-checks.ts";
import { makeSlide, shareAlong } from "../base/slide.ts";
import { widgetAttributes, type ControlProps } from "../base/widget.ts";
import "./rating-bar.css";

/** The props of `<RatingBar>`. Its value runs from 0, the default, to `max`. */
export interface RatingBarProps extends ControlProps, ValueProps<number> {
  /** The number of stars; 5 by default. */
  max?: number;
  /** The least that a player can add: 1 by default, or 0.5 for half stars. Any fraction can be shown. */
  step?: number;
  /** Shows a rating that players cannot reach or change. */
  readOnly?: boolean;
  /** Its name for screen readers. */
  label?: string;
  /** `select` was pressed. Without this, `select` moves on to the next widget in the row. */
  onPress?: (value: number, player: number) => void;
}

/**
 * A row of stars, to give a rating or to show one.
 * @example <RatingBar label="Your vote" max={3} step={0.5} value={vote()} onChange={setVote} />
 */
export function RatingBar(props: RatingBarProps): JSX.Element {
  const t = useTranslate();
  const stepOf = useSidewaysStep();
  const max = (): number => Math.ceil(positiveProp("RatingBar", props, "max", 5));
  const step = (): number => positiveProp("RatingBar", props, "step", 1);
  const inRange = (value: number): number => clamp(withoutDrift(value) || 0, 0, max());
  const [given, change] = createControllable(props, () => 0);
  const value = (): number => inRange(given());
  const [preview, setPreview] = createSignal<number>();

  /** The rating that an action leads to, if it is one that changes the rating. */
  function valueAfter(action: Action): number | undefined {
    const steps = withoutDrift(value() / step());
    if (stepOf(action) > 0) return inRange((Math.floor(steps) + 1) * step());
    if (stepOf(action) < 0) return inRange((Math.ceil(steps) - 1) * step());
    return action === "home" ? 0 : action === "end" ? max() : undefined;
  }

  function onAction(action: Action, player: number): Outcome | false {
    setPreview(undefined);
    if (action === "select") {
      if (props.onPress) props.onPress(value(), player);
      else focusable.move(stepOf("right") > 0 ? "right" : "left", player);
      return props.onPress ? "pressed" : "moved";
    }
    const next = valueAfter(action);
    if (next === undefined) return false;
    const outcome = next === value() ? "refused" : "changed";
    change(next, player);
    return outcome;
  }

  const focusable = createFocusable(props, {
    onAction,
    actions: () => ({ left: t("Change"), right: t("Change"), select: props.onPress && t("Select") }),
    isEmpty: () => props.readOnly ?? false,
    keeps: (direction) => stepOf(direction) < 0 || (stepOf(direction) > 0 && !!props.onPress),
  });

  const canRate = (): boolean => !props.readOnly && !props.disabled;
  const valueAt = (share: number): number => inRange(Math.ceil((share * max()) / step()) * step());
  const slide = makeSlide({
    isEnabled: canRate,
    onward: () => stepOf("right"),
    onSlide: (share) => setPreview(valueAt(share)),
    onRelease(share) {
      setPreview(undefined);
      if (valueAt(share) !== value()) focusable.report("changed");
      change(valueAt(share), focusable.pointerPlayer());
    },
  });

  function hover(event: PointerEvent): void {
    if (canRate() && event.pointerType === "mouse") setPreview(valueAt(shareAlong(event, stepOf("right"))));
  }

  const text = (): string => t("{value} of {max} stars", { value: Number(value().toFixed(2)), max: max() });
  const name = (): string => props["aria-label"] ?? props.label ?? t("Rating");
  const semantics = (): JSX.HTMLAttributes<HTMLDivElement> =>
    props.readOnly
      ? { role: "img", "aria-label": `${name()}: ${text()}`, title: props.tooltip, tabindex: undefined }
      : {
          role: "slider",
          "aria-label": name(),
          "aria-valuemin": 0,
          "aria-valuemax": max(),
          "aria-valuenow": value(),
          "aria-valuetext": text(),
        };

  return (
    <div
      {...widgetAttributes("rating-bar", props, {
        focusable,
        style: { "--pd-stars": max() },
      })}
      {...semantics()}
      data-preview={preview() !== undefined && preview() !== value()}
    >
      <span ref={slide} class="pd-stars" onPointerMove={hover} onPointerLeave={() => setPreview(undefined)}>
        <Repeat count={max()}>
          {(star) => (
            <span class="pd-star" style={{ "--pd-share": clamp((preview() ?? value()) - star, 0, 1) }} />
          )}
        </Repeat>
      </span>
    </div>
  );
}
