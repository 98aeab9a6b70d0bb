import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, createUniqueId, Show } from "solid-js";
import type { Outcome } from "../../../src/focus/target.ts";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { useIsActive } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { isDirection, type Action } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { clamp } from "../base/numbers.ts";
import { tagOf } from "../base/prop-checks.ts";
import { StepArrow } from "../base/step-arrow.tsx";
import { ariaBoolean, widgetAttributes, type ControlProps } from "../base/widget.ts";
import { OptionsPopup, type ComboBoxOption } from "./options-popup.tsx";
import "../spinner/spinner.css";
import "./combo-box.css";

export type { ComboBoxOption };

/** The props of `<ComboBox>`. Its value is an option's id; one that no option has shows as the first option. */
export interface ComboBoxProps extends ControlProps, ValueProps<string> {
  /** The choices. A string is its own id and text. The focus skips a box with none. */
  options?: readonly (string | ComboBoxOption)[];
  /** A caption before the arrows, and its name for screen readers. */
  label?: string;
  /** The arrows go from the last option on to the first, and back. True by default. */
  wrapAround?: boolean;
  /** Left and right pass over it, and the value changes only through the list that `select` opens. */
  selectToEdit?: boolean;
}

const PAGE = 7;
/** How many options these actions move. */
const JUMPS = new Map<Action, number>([
  ["pageUp", -PAGE],
  ["pageDown", PAGE],
  ["home", -Infinity],
  ["end", Infinity],
]);

/**
 * One choice of several: arrows step through them, and `select` or a click lists them all.
 * @example <ComboBox label="Weather" options={["Sun", "Rain", "Fog"]} onChange={setWeather} />
 */
export function ComboBox(props: ComboBoxProps): JSX.Element {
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
  const [open, setOpen] = createSignal<{ player: number; id: string } | undefined>(undefined, {
    ownedWrite: true,
  });
  const close = (): void => void setOpen(undefined);
  const pointAt = (at: number, player: number): void => void setOpen({ player, id: optionNear(at)!.id });
  const pointedIndex = (): number => indexOf(open()?.id ?? "");

  function choose(at: number, player: number): Outcome {
    const option = optionNear(at);
    const isChange = option !== undefined && option !== options()[index()];
    close();
    if (option) change(option.id, player);
    return isChange ? "changed" : "refused";
  }

  /** Picking the current option from the list closes it, which is no refusal. */
  const pick = (at: number, player: number): Outcome =>
    choose(at, player) === "changed" ? "changed" : "pressed";

  function step(steps: number, player: number): Outcome {
    const count = options().length;
    return choose(wraps() ? (index() + steps + count) % count : index() + steps, player);
  }

  function inList(action: Action, player: number): Outcome | false {
    if (action === "select") return pick(pointedIndex(), player);
    if (action === "back") {
      close();
      return "back";
    }
    const steps = action === "up" ? -1 : action === "down" ? 1 : JUMPS.get(action);
    if (!steps) return isDirection(action) && "refused";
    const next = clamp(pointedIndex() + steps, 0, options().length - 1);
    if (next === pointedIndex()) return "refused";
    pointAt(next, player);
    return "moved";
  }

  function onAction(action: Action, player: number): Outcome | false {
    if (open()?.player === player) return inList(action, player);
    if (action === "select") {
      pointAt(index(), player);
      return "pressed";
    }
    if (props.selectToEdit) return false;
    if (stepOf(action)) return step(stepOf(action), player);
    const jump = JUMPS.get(action);
    return jump !== undefined && choose(index() + jump, player);
  }

  const focusable = createFocusable(props, {
    onAction,
    actions(player) {
      if (open()?.player === player) return { select: t("Select"), back: t("Close") };
      const stepping = props.selectToEdit ? undefined : t("Change");
      return { select: t("Select"), left: stepping, right: stepping };
    },
    keeps: (direction) => !props.selectToEdit && stepOf(direction) !== 0,
    isEmpty: () => options().length === 0,
    onBlur: (player) => open()?.player === player && close(),
  });
  createEffect(useIsActive(), close);
  const stepByPointer = (steps: number): void => focusable.report(step(steps, focusable.pointerPlayer()));

  function hover(at: number, player: number): void {
    pointAt(at, player);
    focusable.report("moved", player);
  }

  function dismiss(): void {
    close();
    focusable.report("back");
  }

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
            onPoint={(at) => hover(at, opened().player)}
            onChoose={(at) => focusable.report(pick(at, focusable.pointerPlayer()))}
            onDismiss={dismiss}
          />
        )}
      </Show>
    </div>
  );
}
