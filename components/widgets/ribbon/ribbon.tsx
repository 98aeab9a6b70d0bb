import type { JSX } from "@solidjs/web";
import { children, createUniqueId, untrack } from "solid-js";
import type { Outcome } from "../../../src/focus/target.ts";
import { createFocusable } from "../../../src/engine/focusable.ts";
import type { Action } from "../../../src/input/action.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { createOrderedParts } from "../base/ordered-parts.ts";
import { RibbonItemContext, type PressProps, type RibbonItem } from "../button/pressable.ts";
import { useSelectingPlayers } from "../base/selecting-players.ts";
import type { SelectionProps } from "../base/selection-props.ts";
import { ariaBoolean, playersAttribute, widgetAttributes, type ControlProps } from "../base/widget.ts";
import { createRibbon } from "./create-ribbon.ts";
import "./ribbon.css";

/**
 * How a ribbon looks and behaves. A "ribbon" always has a selected item. A "button-bar" has none, and no `onChange`: its
 * items are pressed. "tabs" and "vertical-tabs" are a ribbon drawn as tabs; `<Tabs>` adds the panels.
 */
export type RibbonVariant = "ribbon" | "button-bar" | "tabs" | "vertical-tabs";

/** The ARIA roles of the ribbon and of its items, and the attribute that marks the selected one. */
const roles = {
  ribbon: ["radiogroup", "radio", "aria-checked"],
  "button-bar": ["toolbar"],
  tabs: ["tablist", "tab", "aria-selected"],
  "vertical-tabs": ["tablist", "tab", "aria-selected"],
} as const;

/** The props of `<Ribbon>`. If the selected item is removed or disabled, `defaultValue` or else the first is selected. */
export interface RibbonProps extends ControlProps, SelectionProps {
  /** "ribbon" by default. */
  variant?: RibbonVariant;
  /** Its name for screen readers. */
  label?: string;
  /** When the captions of icons show: "always" by default, or on "hover" and focus, or "never". */
  labels?: "always" | "hover" | "never";
  /** Square highlights, for rectangular pictures. */
  squareItems?: boolean;
  /** True by default, except for vertical tabs. Without it, a move past either end leaves the ribbon. */
  wrapAround?: boolean;
  /** An item was pressed with `select` or clicked. The item's own `onPress` runs first. */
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
  const selectingPlayers = useSelectingPlayers("<Ribbon>", props);
  const stepOf = useSidewaysStep();
  const parts = createOrderedParts<Entry>();
  const entries = parts.list;
  const variant = (): RibbonVariant => props.variant ?? "ribbon";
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

  function onAction(action: Action, player: number): Outcome | false {
    const moved = isBar() ? "moved" : "changed";
    if (stepAlong(action)) return ribbon.move(stepAlong(action), player) && moved;
    if (action === "select") {
      press(entryOf(player), player);
      return "pressed";
    }
    if (action !== "home" && action !== "end") return false;
    const id = items().at(action === "home" ? 0 : -1)!;
    const outcome = id === ribbon.value(player) ? "refused" : moved;
    ribbon.select(id, player);
    return outcome;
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
    parts.add(entry);

    const isOn = (player: number): boolean => ribbon.value(player) === item.id;
    const focusedBy = (): number[] => focusable.players().filter(isOn);
    const selectedBy = (): number[] => (isBar() ? [] : selectingPlayers().filter(isOn));
    /** Puts the pointer's player on this item. */
    function point(outcome: Outcome): void {
      const player = focusable.pointerPlayer();
      if (item.disabled) return;
      if (!isOn(player)) focusable.report(outcome, player);
      ribbon.select(item.id!, player);
    }

    const handlers = {
      ref: [(element: HTMLElement) => (entry.element = element), item.ref],
      onPointerMove: (event: PointerEvent) => isBar() && event.pointerType === "mouse" && point("moved"),
      onClick() {
        if (props.disabled) return;
        point(isBar() ? "pressed" : "changed");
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
  parts.sortWhenChanged(content);

  return (
    <div
      {...widgetAttributes("ribbon", props, { focusable, class: "pd-fill", name: props.label })}
      role={roles[variant()][0]}
      aria-orientation={isVertical() ? "vertical" : "horizontal"}
      aria-activedescendant={entryOf(selectingPlayers()[0]!)?.domId}
      data-variant={variant()}
      data-labels={props.labels}
      data-square={props.squareItems}
      // A disabled item takes no pointer events, so a click on it lands here.
      onClick={(event) => event.target === event.currentTarget && focusable.report("refused")}
    >
      {content()}
    </div>
  );
}
