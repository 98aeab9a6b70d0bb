import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { isDirection, type Action } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { makeWheelSteps } from "../../../src/input/wheel.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import { withoutDrift } from "../base/numbers.ts";
import { shareAlong } from "../base/share-along.ts";
import { StepArrow } from "../base/step-arrow.tsx";
import { widgetAttributes, type ControlProps } from "../base/widget.ts";
import { createSpinner, type SpinnerOptions } from "./create-spinner.ts";
import "./spinner.css";

export interface SpinnerProps extends ControlProps, SpinnerOptions {
  /** A caption before the arrows. */
  label?: string;
  /** An image for each value: a URL with `%i` where the value goes, or a list from the minimum up. */
  icon?: string | readonly string[];
  /** Shows the range as a band of hues, with the value's place on it. */
  colorSlider?: boolean;
  /** Left and right pass over the spinner until `select` starts editing; `select` or `back` ends it. */
  selectToEdit?: boolean;
  /** `select` was pressed. Without this, `select` moves on to the next widget in the row. */
  onPress?: (value: number, player: number) => void;
}

const PAGE = 10;

function drawSpinner(kind: "spinner" | "gauge", props: SpinnerProps): JSX.Element {
  const engine = useEngine(kind === "gauge" ? "<Gauge>" : "<Spinner>");
  const spinner = createSpinner(props);
  const stepOf = useSidewaysStep();
  const [editor, setEditor] = createCell<number | undefined>(undefined);
  const isSlider = (): boolean => kind === "gauge" || props.colorSlider === true;
  const share = (): number => (spinner.value() - spinner.min()) / (spinner.max() - spinner.min() || 1);
  const icon = (): string | undefined =>
    typeof props.icon === "string"
      ? props.icon.replaceAll("%i", String(spinner.value()))
      : props.icon?.[spinner.value() - spinner.min()];

  function edit(action: Action, player: number): boolean {
    const pageStep = action === "pageUp" ? 1 : action === "pageDown" ? -1 : 0;
    if (stepOf(action)) spinner.move(stepOf(action), player);
    else if (pageStep) spinner.set(spinner.value() + pageStep * PAGE * (props.step ?? 1), player);
    else if (action === "home" || action === "end")
      spinner.set(action === "home" ? -Infinity : Infinity, player);
    else return false;
    return true;
  }

  function onAction(action: Action, player: number): boolean {
    const isEditing = editor() === player;
    if (props.selectToEdit && (action === "select" || (action === "back" && isEditing))) {
      setEditor(isEditing ? undefined : player);
    } else if (action === "select") {
      if (props.onPress) props.onPress(spinner.value(), player);
      else engine.move(stepOf("right") > 0 ? "right" : "left", player);
    } else if (isEditing || !props.selectToEdit) {
      return edit(action, player) || (isEditing && isDirection(action));
    } else return false;
    return true;
  }

  const focusable = createFocusable(props, {
    onAction,
    // Without `onPress`, select crosses the row.
    keeps: (direction) =>
      !props.selectToEdit && stepOf(direction) !== 0 && (stepOf(direction) < 0 || !!props.onPress),
    onBlur: (player) => editor() === player && setEditor(undefined),
  });
  const moveByPointer = (steps: number): void => spinner.move(steps, focusable.pointerPlayer());

  function drag(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const band = event.currentTarget;
    if (!isSlider() || event.button > 0) return;
    if (event.type === "pointerdown") band.setPointerCapture(event.pointerId);
    else if (!band.hasPointerCapture(event.pointerId)) return;
    const along = shareAlong(event, stepOf("right"));
    const step = props.step ?? 1;
    const steps = Math.round((along * (spinner.max() - spinner.min())) / step);
    spinner.set(withoutDrift(spinner.min() + steps * step), focusable.pointerPlayer());
  }

  return (
    <div
      {...widgetAttributes(kind, props, {
        focusable,
        class: ["pd-control pd-stepper", { "pd-labelled": !!props.label }],
        style: { "--pd-share": share() },
        name: props.label,
      })}
      role={isSlider() ? "slider" : "spinbutton"}
      aria-valuemin={spinner.min()}
      aria-valuemax={spinner.max()}
      aria-valuenow={spinner.value()}
      aria-valuetext={spinner.text()}
      data-editing={editor() !== undefined}
      data-locked={props.selectToEdit && editor() === undefined}
    >
      <Show when={props.label}>
        <span class="pd-spinner-label pd-fit">{props.label}</span>
      </Show>
      <StepArrow
        backward
        atEnd={!props.wrapAround && spinner.value() === spinner.min()}
        onStep={() => moveByPointer(-1)}
      />
      <span
        class="pd-spinner-value"
        data-band={props.colorSlider ? "color" : isSlider() ? "fill" : undefined}
        onPointerDown={drag}
        onPointerMove={drag}
        onWheel={makeWheelSteps((delta) => moveByPointer(-delta))}
        onClick={() => isSlider() || props.onPress?.(spinner.value(), focusable.pointerPlayer())}
      >
        <Show when={icon()}>
          <img src={icon()} alt="" draggable="false" />
        </Show>
        <Show when={props.text ?? props.labels ?? !(icon() || props.colorSlider)}>
          <span class="pd-fit">{spinner.text()}</span>
        </Show>
      </span>
      <StepArrow
        atEnd={!props.wrapAround && spinner.value() === spinner.max()}
        onStep={() => moveByPointer(1)}
      />
    </div>
  );
}

/** @example <Spinner label="Laps" min={1} max={9} wrapAround value={laps()} onChange={setLaps} /> */
export const Spinner = (props: SpinnerProps): JSX.Element => drawSpinner("spinner", props);

export type GaugeProps = Omit<SpinnerProps, "colorSlider">;

/** A spinner with a band that fills towards the maximum, and that the pointer can drag. */
export const Gauge = (props: GaugeProps): JSX.Element => drawSpinner("gauge", props);
