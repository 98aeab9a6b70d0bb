import { createContext, useContext } from "solid-js";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { markerStyle } from "../../../src/focus/marker.ts";
import type { Outcome } from "../../../src/focus/target.ts";
import { widgetAttributes, type AttributeOptions, type ControlProps } from "../base/widget.ts";

/** What every kind of button takes. */
export interface PressProps extends ControlProps {
  /** A player pressed it with `select`, a click or a tap. */
  onPress?: (player: number) => void;
}

/** What a ribbon gives to a button that is one of its items. */
export interface RibbonItem {
  /** Its role, state and handlers, which win over the button's own. */
  attributes(): object;
  /** The players whose focus is on it. */
  focusedBy(): readonly number[];
  /** The players whose numbers it should show. */
  markedBy(): readonly number[];
}

/** Makes the buttons inside a widget its items, as `<Ribbon>` does. The function is called once for each button. */
export const RibbonItemContext = createContext<((props: PressProps) => RibbonItem) | null>(null);

/** What `createPressable` returns. */
export interface Pressable {
  /** Spread these on the `<button>`, in place of `widgetAttributes`. */
  attributes(options?: Omit<AttributeOptions, "focusable">): object;
  /** The players on it now. */
  players(): readonly number[];
  /** The players whose numbers it should show, for `<PlayerMarks>`. */
  marks(): readonly number[];
}

/**
 * A button's behaviour, for a button of your own. Inside a `<Ribbon>` it becomes one of the items. `kind` is as for
 * `widgetAttributes`, and `press` runs in place of `props.onPress`; it may return what came of the press.
 * @example const pressable = createPressable("horn", props); <button {...pressable.attributes()}>Honk</button>
 */
export function createPressable(
  kind: string,
  props: PressProps,
  press?: (player: number) => Outcome | void,
): Pressable {
  const item = useContext(RibbonItemContext)?.(props);
  if (item) {
    return {
      players: item.focusedBy,
      marks: item.markedBy,
      attributes: (options) => ({
        ...widgetAttributes(kind, props, {
          ...options,
          style: { ...options?.style, ...markerStyle(item.focusedBy()) },
        }),
        ...item.attributes(),
      }),
    };
  }

  function act(player: number): void {
    if (props.disabled) return;
    const outcome = press ? press(player) : void props.onPress?.(player);
    if (outcome) focusable.report(outcome, player);
  }

  const focusable = createFocusable(props, {
    onAction(action, player) {
      if (action === "select") act(player);
      return action === "select";
    },
  });
  const onClick = (): void => act(focusable.pointerPlayer());
  return {
    players: focusable.players,
    marks: () => (props.multiplayer ? focusable.players() : []),
    attributes: (options) => ({
      ...widgetAttributes(kind, props, { ...options, focusable }),
      disabled: props.disabled,
      onClick,
    }),
  };
}
