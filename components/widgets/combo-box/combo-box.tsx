import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createUniqueId, Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { useIsActive } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { isDirection, type Action } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { makeWheelSteps } from "../../../src/input/wheel.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { clamp } from "../base/numbers.ts";
import { tagOf } from "../base/prop-checks.ts";
import { StepArrow } from "../base/step-arrow.tsx";
import { ariaBoolean, widgetAttributes, type ControlProps } from "../base/widget.ts";
import { OptionsPopup, type ComboBoxOption } from "./options-popup.tsx";
import "../spinner/spinner.css";
import "./combo-box.css";

export type { ComboBoxOption };

export interface ComboBoxProps extends ControlProps, ValueProps<string> {
  /** A string is its own id and text. */
  options?: readonly (string | ComboBoxOption)[];
  /** A caption before the arrows. */
  label?: string;
  /** The arrows go from the last option on to the first, and back. True by default. */
  wrapAround?: boolean;
  /** Left and right pass over it, and the value changes only through the list that `select` opens. */
  selectToEdit?: boolean;
}

const PAGE = 7;
const JUMPS: Record<string, number> = { pageUp: -PAGE, pageDown: PAGE, home: -Infinity, end: Infinity };

/**
 * One choice of several: arrows step through them, and `select` or a click lists them all.
 * @example <ComboBox label="Weather" options={["Sun", "Rain", "Fog"]} onChange={setWeather} />
 */
export function ComboBox(props: ComboBoxProps): JSX.Element {
  useEngine("<ComboBox>");
  const t = useTranslate();
  const stepOf = useSidewaysStep();
  const domId = createUniqueId();
  let field!: HTMLSpanElement;

  const options = createMemo(() =>
    (props.options ?? []).map((option, at): ComboBoxOption => {
      if (typeof option === "string") return { id: option, text: option };
      if (option?.id !== undefined) return option;
      throw new TypeError(`Option ${at} of ${tagOf("ComboBox", props.id)} is no string and has no id`);
    }),
  );
  const indexOf = (id: string): number =>
    Math.max(
      0,
      options().findIndex((option) => option.id === id),
    );
  const [value, change] = createControllable(props, () => options()[0]?.id ?? "");
  const index = (): number => indexOf(value());
  const optionNear = (at: number): ComboBoxOption | undefined =>
    options()[clamp(at, 0, options().length - 1)];
  const wraps = (): boolean => props.wrapAround ?? true;
  const name = (): string => props["aria-label"] ?? props.label ?? props.id ?? t("List");

  // The list belongs to the player who opened it; everyone else goes on with the screen.
  const [open, setOpen] = createCell<{ player: number; id: string } | undefined>(undefined);
  const close = (): void => setOpen(undefined);
  const pointAt = (at: number, player: number): void => setOpen({ player, id: optionNear(at)!.id });
  const pointedIndex = (): number => indexOf(open()?.id ?? "");

  function choose(at: number, player: number): void {
    const option = optionNear(at);
    close();
    if (option) change(option.id, player);
  }

  function step(steps: number, player: number): void {
    const count = options().length;
    choose(wraps() ? (index() + steps + count) % count : index() + steps, player);
  }

  function inList(action: Action, player: number): boolean {
    const steps = action === "up" ? -1 : action === "down" ? 1 : JUMPS[action];
    if (steps) pointAt(pointedIndex() + steps, player);
    else if (action === "select") choose(pointedIndex(), player);
    else if (action === "back") close();
    else return isDirection(action);
    return true;
  }

  function onAction(action: Action, player: number): boolean {
    if (open()?.player === player) return inList(action, player);
    if (action === "select") pointAt(index(), player);
    else if (props.selectToEdit) return false;
    else if (stepOf(action)) step(stepOf(action), player);
    else if (JUMPS[action]) choose(index() + JUMPS[action], player);
    else return false;
    return true;
  }

  const focusable = createFocusable(props, {
    onAction,
    keeps: (direction) => !props.selectToEdit && stepOf(direction) !== 0,
    isEmpty: () => options().length === 0,
    onBlur: (player) => open()?.player === player && close(),
  });
  createEffect(useIsActive(), close);
  const stepByPointer = (steps: number): void => step(steps, focusable.pointerPlayer());

  return (
    <div
      {...widgetAttributes("combo-box", props, {
        focusable,
        class: ["pd-control pd-stepper", { "pd-labelled": !!props.label }],
        name: name(),
      })}
      role="combobox"
      aria-expanded={ariaBoolean(open())}
      aria-controls={open() && domId}
      aria-activedescendant={open() && `${domId}-${pointedIndex()}`}
      data-locked={props.selectToEdit}
    >
      <Show when={props.label}>
        <span class="pd-spinner-label pd-fit" aria-hidden="true">
          {props.label}
        </span>
      </Show>
      <StepArrow backward atEnd={!wraps() && index() === 0} onStep={() => stepByPointer(-1)} />
      <span
        ref={field}
        class="pd-spinner-value"
        onWheel={makeWheelSteps(stepByPointer)}
        onClick={() => options().length > 0 && pointAt(index(), focusable.pointerPlayer())}
      >
        <Show when={options()[index()]?.icon}>{(icon) => <img src={icon()} alt="" draggable="false" />}</Show>
        <span class="pd-fit">{options()[index()]?.text}</span>
      </span>
      <StepArrow atEnd={!wraps() && index() === options().length - 1} onStep={() => stepByPointer(1)} />
      <Show when={open()}>
        {(opened) => (
          <OptionsPopup
            domId={domId}
            label={name()}
            anchor={field}
            options={options()}
            selected={index()}
            pointed={pointedIndex()}
            player={opened().player}
            onPoint={(at) => pointAt(at, opened().player)}
            onChoose={(at) => choose(at, focusable.pointerPlayer())}
            onDismiss={close}
          />
        )}
      </Show>
    </div>
  );
}
