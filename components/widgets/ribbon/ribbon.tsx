import type { JSX } from "@solidjs/web";
import { children, createEffect, createUniqueId, onCleanup, untrack } from "solid-js";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { inPageOrder } from "../../../src/focus/focus-scope.ts";
import type { Action } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { makeWheelSteps } from "../../../src/input/wheel.ts";
import { createCell } from "../../../src/reactive/cell.ts";
import { RibbonItemContext, type PressProps, type RibbonItem } from "../button/pressable.ts";
import { useChoosers } from "../base/choosers.ts";
import type { SelectionProps } from "../base/selection-props.ts";
import { ariaBoolean, playersAttribute, widgetAttributes, type ControlProps } from "../base/widget.ts";
import { createRibbon } from "./create-ribbon.ts";
import "./ribbon.css";

const roles = {
  ribbon: ["radiogroup", "radio", "aria-checked"],
  "button-bar": ["toolbar"],
  tabs: ["tablist", "tab", "aria-selected"],
  "vertical-tabs": ["tablist", "tab", "aria-selected"],
} as const;

export interface RibbonProps extends ControlProps, SelectionProps {
  /** A "button-bar" has no selection: its items are pressed. */
  variant?: keyof typeof roles;
  /** Its name for screen readers. */
  label?: string;
  /** When the captions of icons show: "always" by default, or on "hover" and focus, or "never". */
  labels?: "always" | "hover" | "never";
  /** Square highlights, for rectangular pictures. */
  squareItems?: boolean;
  /** True by default, except for vertical tabs. Without it, a move past either end leaves the ribbon. */
  wrapAround?: boolean;
  /** An item was pressed with `select` or clicked. */
  onPress?: (id: string, player: number) => void;
  /** IconButtons or Buttons, each with an `id`. */
  children?: JSX.Element;
}

interface Entry {
  props: PressProps;
  domId: string;
  element?: HTMLElement;
}

/** A row of items that is one stop for navigation, and in which each player has a selection of their own. */
export function Ribbon(props: RibbonProps): JSX.Element {
  const choosers = useChoosers("<Ribbon>", props);
  const stepOf = useSidewaysStep();
  const [entries, setEntries] = createCell<readonly Entry[]>([]);
  const variant = (): keyof typeof roles => props.variant ?? "ribbon";
  const isBar = (): boolean => variant() === "button-bar";
  const isVertical = (): boolean => variant() === "vertical-tabs";
  const wraps = (): boolean => props.wrapAround ?? !isVertical();
  const stepAlong = (action: Action): number =>
    isVertical() ? Number(action === "down") - Number(action === "up") : stepOf(action);
  const items = (): string[] =>
    entries().flatMap(({ props: item }) => (item.disabled || item.hidden ? [] : item.id!));

  const ribbon = createRibbon({
    get items() {
      return items();
    },
    get wrapAround() {
      return wraps();
    },
    get value() {
      return props.value;
    },
    get values() {
      return props.values;
    },
    get defaultValue() {
      return props.defaultValue;
    },
    onChange: (id, player) => isBar() || props.onChange?.(id, player),
  });
  const entryOf = (player: number): Entry | undefined => {
    const id = ribbon.value(player);
    return entries().find((entry) => entry.props.id === id);
  };

  function press(entry: Entry | undefined, player: number): void {
    entry?.props.onPress?.(player);
    if (entry) props.onPress?.(entry.props.id!, player);
  }

  function onAction(action: Action, player: number): boolean {
    const step = stepAlong(action);
    if (step) return ribbon.move(step, player);
    if (action === "select") press(entryOf(player), player);
    else if (action === "home" || action === "end")
      ribbon.select(items().at(action === "home" ? 0 : -1)!, player);
    else return false;
    return true;
  }

  const focusable = createFocusable(props, {
    onAction,
    keeps: (direction) => wraps() && stepAlong(direction) !== 0 && items().length > 1,
    isEmpty: () => items().length === 0,
    partOf: (player) => ({ element: entryOf(player)?.element, tooltip: entryOf(player)?.props.tooltip }),
  });

  function addItem(item: PressProps): RibbonItem {
    if (untrack(() => item.id) === undefined) throw new Error("Each item of a <Ribbon> needs an id");
    const entry: Entry = { props: item, domId: createUniqueId() };
    setEntries([...entries(), entry]);
    onCleanup(() => setEntries(entries().filter((other) => other !== entry)));

    const isOn = (player: number): boolean => ribbon.value(player) === item.id;
    const focusedBy = (): number[] => focusable.players().filter(isOn);
    const selectedBy = (): number[] => (isBar() ? [] : choosers().filter(isOn));
    const point = (): void => void (item.disabled || ribbon.select(item.id!, focusable.pointerPlayer()));
    const handlers = {
      ref: [(element: HTMLElement) => (entry.element = element), item.ref],
      onPointerMove: () => isBar() && point(),
      onClick() {
        if (props.disabled) return;
        point();
        press(entry, focusable.pointerPlayer());
      },
    };

    return {
      focusedBy,
      markedBy: () => (!props.multiplayer ? [] : isBar() ? focusedBy() : selectedBy()),
      attributes() {
        const [, role, state] = roles[variant()];
        return {
          ...handlers,
          ...(state && { role, [state]: ariaBoolean(isOn(focusable.pointerPlayer())) }),
          id: entry.domId,
          tabindex: -1,
          disabled: item.disabled,
          "data-focus": playersAttribute(focusedBy()),
          "data-selected": playersAttribute(selectedBy()),
        };
      },
    };
  }

  const content = children(() => <RibbonItemContext value={addItem}>{props.children}</RibbonItemContext>);
  // Items register as they are created, which need not be the order in which they stand.
  createEffect(
    () => [content(), entries()],
    () => {
      const sorted = entries().toSorted(inPageOrder);
      if (sorted.some((entry, index) => entry !== entries()[index])) setEntries(sorted);
    },
  );

  return (
    <div
      {...widgetAttributes("ribbon", props, { focusable, class: "pd-fill", name: props.label })}
      role={roles[variant()][0]}
      aria-orientation={isVertical() ? "vertical" : "horizontal"}
      aria-activedescendant={entryOf(choosers()[0]!)?.domId}
      data-variant={variant()}
      data-labels={props.labels}
      data-square={props.squareItems}
      onWheel={makeWheelSteps((delta) => ribbon.move(delta, focusable.pointerPlayer()))}
    >
      {content()}
    </div>
  );
}
