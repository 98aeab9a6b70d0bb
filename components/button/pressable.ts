import type { JSX } from "@solidjs/web";
import { useContext } from "solid-js";
import { createFocusable } from "../../src/engine/focusable.ts";
import { markerStyle } from "../../src/focus/marker.ts";
import { RibbonItemContext } from "../ribbon/item-context.ts";
import { widgetAttributes, type ControlProps } from "../widget/widget.ts";

export interface PressProps extends ControlProps {
  onPress?: (player: number) => void;
}

export interface Pressable {
  attributes(className: string, style?: JSX.CSSProperties): object;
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
      attributes: (className, style) => ({
        ...widgetAttributes(kind, props, {
          class: className,
          style: { ...style, ...markerStyle(item.focusedBy()) },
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
    attributes: (className, style) => ({
      ...widgetAttributes(kind, props, { focusable, class: className, style }),
      disabled: props.disabled,
      onClick,
    }),
  };
}
