import type { JSX } from "@solidjs/web";
import { createSignal, Show } from "solid-js";
import type { Outcome } from "../../../src/focus/target.ts";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { isDirection, type Action } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { withoutDrift } from "../base/numbers.ts";
import { makeSlide } from "../base/slide.ts";
import { StepArrow } from "../base/step-arrow.tsx";
import { widgetAttributes, type ControlProps } from "../base/widget.ts";
import { createSpinner, type SpinnerOptions } from "./create-spinner.ts";
import "./spinner.css";

/** The props of `<Spinner>`. */
export interface SpinnerProps extends ControlProps, SpinnerOptions {
  /** A caption before the arrows, and its name for screen readers. */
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

/** How many steps these actions move. */
const JUMPS = new Map<Action, number>([
  ["pageUp", 10],
  ["pageDown", -10],
  ["home", -Infinity],
  ["end", Infinity],
]);

function drawSpinner(kind: "spinner" | "gauge", props: SpinnerProps): JSX.Element {
  const t = useTranslate();
  const spinner = createSpinner(props);
  const stepOf = useSidewaysStep();
  // The player who is editing, with `selectToEdit`. A component may move the focus from its body, which writes this.
  const [editor, setEditor] = createSignal<number | undefined>(undefined, { ownedWrite: true });
  const isSlider = (): boolean => kind === "gauge" || props.colorSlider === true;
  const share = (): number => (spinner.value() - spinner.min()) / (spinner.max() - spinner.min() || 1);
  const icon = (): string | undefined =>
    typeof props.icon === "string"
      ? props.icon.replaceAll("%i", String(spinner.value()))
      : props.icon?.[spinner.value() - spinner.min()];

  const outcomeOf = (isChange: boolean): Outcome => (isChange ? "changed" : "refused");
  const canEdit = (player: number): boolean => !props.selectToEdit || editor() === player;

  function edit(action: Action, player: number): Outcome | false {
    if (stepOf(action)) return outcomeOf(spinner.move(stepOf(action), player));
    const jump = JUMPS.get(action);
    return jump !== undefined && outcomeOf(spinner.set(spinner.value() + jump * (props.step ?? 1), player));
  }

  function select(player: number): Outcome {
    if (props.selectToEdit) setEditor(editor() === player ? undefined : player);
    else if (props.onPress) props.onPress(spinner.value(), player);
    else focusable.move(stepOf("right") > 0 ? "right" : "left", player);
    return props.selectToEdit || props.onPress ? "pressed" : "moved";
  }

  function onAction(action: Action, player: number): Outcome | false {
    const isEditing = editor() === player;
    if (action === "select") return select(player);
    if (action === "back" && isEditing) {
      setEditor(undefined);
      return "back";
    }
    return canEdit(player) && (edit(action, player) || (isEditing && isDirection(action) && "refused"));
  }

  const focusable = createFocusable(props, {
    onAction,
    actions(player) {
      if (!canEdit(player)) return { select: t("Change") };
      const select = props.selectToEdit ? t("Done") : props.onPress && t("Select");
      return { left: t("Change"), right: t("Change"), select };
    },
    // Without `onPress`, select crosses the row.
    keeps: (direction) =>
      !props.selectToEdit && stepOf(direction) !== 0 && (stepOf(direction) < 0 || !!props.onPress),
    onBlur: (player) => setEditor((current) => (current === player ? undefined : current)),
  });

  function moveByPointer(steps: number): void {
    focusable.report(outcomeOf(spinner.move(steps, focusable.pointerPlayer())));
  }

  function slideTo(share: number): void {
    const step = props.step ?? 1;
    const steps = Math.round((share * (spinner.max() - spinner.min())) / step);
    const value = withoutDrift(spinner.min() + steps * step);
    if (spinner.set(value, focusable.pointerPlayer())) focusable.report("changed");
  }

  const slide = makeSlide({
    isEnabled: isSlider,
    onward: () => stepOf("right"),
    onSlide: slideTo,
    onRelease: slideTo,
  });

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
        ref={slide}
        class="pd-spinner-value"
        data-band={props.colorSlider ? "color" : isSlider() ? "fill" : undefined}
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

/**
 * A number, or one of a few labels, between two arrows.
 * @example <Spinner label="Laps" min={1} max={9} wrapAround value={laps()} onChange={setLaps} />
 */
export const Spinner = (props: SpinnerProps): JSX.Element => drawSpinner("spinner", props);

/** The props of `<Gauge>`: a spinner's, less `colorSlider`. */
export type GaugeProps = Omit<SpinnerProps, "colorSlider">;

/** A spinner with a band that fills towards the maximum, and that the pointer can drag. */
export const Gauge = (props: GaugeProps): JSX.Element => drawSpinner("gauge", props);
