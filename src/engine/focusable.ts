import { applyRef, type JSX } from "@solidjs/web";
import { createEffect, createSignal, onCleanup, untrack } from "solid-js";
import { reveal } from "../focus/scrolling.ts";
import type { FocusBehaviour, FocusTarget, Neighbours, Outcome } from "../focus/target.ts";
import type { Direction } from "../input/action.ts";
import { useEngine, useLayer } from "./context.ts";

/** The props that say who can reach a widget, and how. */
export interface FocusProps {
  /** Shows as `data-id`, so two screens can use the same one. */
  id?: string;
  /** Where directions lead, by `id`, when geometry guesses wrong. One that cannot be reached is passed over. */
  neighbours?: Neighbours;
  /** It is dimmed, and nobody can reach it. */
  disabled?: boolean;
  /** It is not drawn, and takes no space. */
  hidden?: boolean;
  /** Takes the focus when it appears, instead of the screen's first widget. */
  autofocus?: boolean;
  /** Every player can reach it. Other widgets are the first player's alone. */
  multiplayer?: boolean;
  /** Only this player can reach it. */
  player?: number;
  /** Shown beside the widget, or in the screen's `<TipsZone>`, while it has the focus. */
  tooltip?: string;
  /** A player came to the widget. */
  onFocus?: (player: number) => void;
  /** A player left the widget. */
  onBlur?: (player: number) => void;
  /** Receives the root element. */
  ref?: JSX.Ref<HTMLElement>;
}

/** A widget's hold on the focus. */
export interface Focusable {
  /** Give this to the widget's root element; `widgetAttributes` does. */
  ref: (element: HTMLElement) => void;
  /** The players on the widget now. */
  players(): readonly number[];
  /** Who a click on the widget acts for. */
  pointerPlayer(): number;
  /** 0 if Tab should stop at the widget, and -1 if not. */
  tabIndex(): number;
  /** Brings a player to the widget. */
  focus(player?: number): void;
  /** Moves a player on, as a direction that the widget did not use would. */
  move(direction: Direction, player: number): void;
  /** Whether a direction leads to another widget. */
  hasNeighbour(direction: Direction, player: number): boolean;
  /** Tells `<Paddock onFeedback>` what came of an action or a click. */
  report(outcome: Outcome, player?: number): void;
}

const nobody: readonly number[] = [];

/** Makes a widget of your own reachable by every device. */
export function createFocusable(props: FocusProps, behaviour: FocusBehaviour = {}): Focusable {
  const engine = useEngine("A widget");
  const { scope } = useLayer();
  const [players, showPlayers] = createSignal(nobody, { ownedWrite: true });

  const target: FocusTarget = {
    ...behaviour,
    showPlayers,
    wantsFocus: untrack(() => props.autofocus ?? false),
    id: () => props.id,
    neighbours: () => props.neighbours,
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
      reveal(target.element);
      engine.settleSoon();
    },
    move: engine.move,
    hasNeighbour: (direction, player) => scope.neighbourOf(target, player, direction) !== undefined,
    report: (outcome, player = target.pointerPlayer()) => engine.feedback.report(outcome, player),
  };
}
