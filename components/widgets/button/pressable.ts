import { createContext, useContext } from "solid-js";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { markerStyle } from "../../../src/focus/marker.ts";
import { widgetAttributes, type AttributeOptions, type ControlProps } from "../base/widget.ts";

export interface PressProps extends ControlProps {
  onPress?: (player: number) => void;
}

/** What a ribbon makes of a button inside it. */
export interface RibbonItem {
  attributes(): object;
  focusedBy(): readonly number[];
  markedBy(): readonly number[];
}

export const RibbonItemContext = createContext<((props: PressProps) => RibbonItem) | null>(null);

export interface Pressable {
  /** Spread these on the `<button>`, in place of `widgetAttributes`. */
  attributes(options?: Omit<AttributeOptions, "focusable">): object;
  players(): readonly number[];
  /** The players whose numbers it shows. */
  marks(): readonly number[];
}

/** A button's behaviour: a widget of its own, or an item of the ribbon round it. */
export function createPressable(
  kind: string,
  props: PressProps,
  press?: (player: number) => void,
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
    if (!props.disabled) (press ?? props.onPress)?.(player);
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
