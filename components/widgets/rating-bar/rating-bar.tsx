import type { JSX } from "@solidjs/web";
import { Repeat } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Action } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { clamp, withoutDrift } from "../base/numbers.ts";
import { positiveProp } from "../base/prop-checks.ts";
import { shareAlong } from "../base/share-along.ts";
import { widgetAttributes, type ControlProps } from "../base/widget.ts";
import "./rating-bar.css";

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

/** @example <RatingBar label="Your vote" max={3} step={0.5} value={vote()} onChange={setVote} /> */
export function RatingBar(props: RatingBarProps): JSX.Element {
  const engine = useEngine("<RatingBar>");
  const t = useTranslate();
  const stepOf = useSidewaysStep();
  const max = (): number => Math.ceil(positiveProp("RatingBar", props, "max", 5));
  const step = (): number => positiveProp("RatingBar", props, "step", 1);
  const inRange = (value: number): number => clamp(withoutDrift(value) || 0, 0, max());
  const [given, change] = createControllable(props, () => 0);
  const value = (): number => inRange(given());
  const [preview, setPreview] = createCell<number | undefined>(undefined);

  function onAction(action: Action, player: number): boolean {
    const steps = withoutDrift(value() / step());
    setPreview(undefined);
    if (stepOf(action) > 0) change(inRange((Math.floor(steps) + 1) * step()), player);
    else if (stepOf(action) < 0) change(inRange((Math.ceil(steps) - 1) * step()), player);
    else if (action === "home" || action === "end") change(action === "home" ? 0 : max(), player);
    else if (action !== "select") return false;
    else if (props.onPress) props.onPress(value(), player);
    else engine.move(stepOf("right") > 0 ? "right" : "left", player);
    return true;
  }

  const focusable = createFocusable(props, {
    onAction,
    isEmpty: () => props.readOnly ?? false,
    keeps: (direction) => stepOf(direction) < 0 || (stepOf(direction) > 0 && !!props.onPress),
  });

  const valueAt = (event: MouseEvent & { currentTarget: HTMLElement }): number =>
    inRange(Math.ceil((shareAlong(event, stepOf("right")) * max()) / step()) * step());

  // A press only shows the rating, so that a finger which goes on to scroll the screen rates nothing.
  function point(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (props.readOnly || props.disabled || event.button > 0) return;
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    const isRelease = event.type === "pointerup";
    if (isRelease && event.currentTarget.hasPointerCapture(event.pointerId)) {
      change(valueAt(event), focusable.pointerPlayer());
    }
    setPreview(isRelease ? undefined : valueAt(event));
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
      <span
        class="pd-stars"
        onPointerDown={point}
        onPointerMove={point}
        onPointerUp={point}
        onPointerLeave={() => setPreview(undefined)}
      >
        <Repeat count={max()}>
          {(star) => (
            <span class="pd-star" style={{ "--pd-share": clamp((preview() ?? value()) - star, 0, 1) }} />
          )}
        </Repeat>
      </span>
    </div>
  );
}
