import { applyRef, type JSX } from "@solidjs/web";
import { createEffect, onCleanup, untrack } from "solid-js";
import type { FocusBehaviour, FocusTarget } from "../focus/target.ts";
import { createCell } from "../reactive/cell.ts";
import { useEngine, useLayer } from "./context.ts";

export interface FocusProps {
  disabled?: boolean;
  hidden?: boolean;
  /** Takes the focus when it appears, instead of the screen's first widget. */
  autofocus?: boolean;
  /** Every player can reach it. Other widgets are the first player's alone. */
  multiplayer?: boolean;
  /** Only this player can reach it. */
  player?: number;
  /** Shown beside the widget, or in the screen's `<TipsZone>`, while it has the focus. */
  tooltip?: string;
  onFocus?: (player: number) => void;
  onBlur?: (player: number) => void;
  ref?: JSX.Ref<HTMLElement>;
}

export interface Focusable {
  /** Give this to the widget's root element; `widgetAttributes` does. */
  ref: (element: HTMLElement) => void;
  /** The players on the widget now. */
  players(): readonly number[];
  /** Who a click on the widget acts for. */
  pointerPlayer(): number;
  /** 0 if Tab should stop at the widget, and -1 if not. */
  tabIndex(): number;
  focus(player?: number): void;
}

const nobody: readonly number[] = [];

/** Makes a widget of your own reachable by every device. */
export function createFocusable(props: FocusProps, behaviour: FocusBehaviour = {}): Focusable {
  const engine = useEngine("A widget");
  const { scope } = useLayer();
  const [players, showPlayers] = createCell(nobody);

  const target: FocusTarget = {
    ...behaviour,
    showPlayers,
    wantsFocus: untrack(() => props.autofocus ?? false),
    tooltip: () => props.tooltip,
    pointerPlayer: () => props.player ?? scope.owner,
    admits: (player) =>
      (player === target.pointerPlayer() || (props.multiplayer === true && props.player === undefined)) &&
      !props.disabled &&
      !behaviour.isEmpty?.(),
    onFocus(player, direction) {
      behaviour.onFocus?.(player, direction);
      props.onFocus?.(player);
    },
    onBlur(player) {
      behaviour.onBlur?.(player);
      props.onBlur?.(player);
    },
  };

  scope.add(target);
  createEffect(
    () => [props.disabled, props.multiplayer, props.player, behaviour.isEmpty?.(), props.hidden],
    engine.settleSoon,
  );
  onCleanup(() => {
    scope.remove(target);
    engine.settleSoon();
  });

  return {
    players,
    pointerPlayer: target.pointerPlayer,
    tabIndex: () => (target.admits(scope.owner) ? 0 : -1),
    ref(element) {
      target.element = element;
      applyRef([props.ref as JSX.RefCallback<HTMLElement>], element);
    },
    focus(player = target.pointerPlayer()) {
      if (target.admits(player)) scope.focus(target, player);
      engine.settleSoon();
    },
  };
}
