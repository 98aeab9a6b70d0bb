import type { Action, Direction } from "../input/action.ts";

/** What a widget does with the players on it. */
export interface FocusBehaviour {
  /** Returns true if the widget used the action; otherwise the screen gets it, and a direction moves focus. */
  onAction?: (action: Action, player: number) => boolean | void;
  /** `direction` is the move that brought the player here, if it was one. */
  onFocus?: (player: number, direction?: Direction) => void;
  onBlur?: (player: number) => void;
  /** True for a direction in which a player can never leave the widget. Only `findUnreachable` asks. */
  keeps?: (direction: Direction) => boolean;
  /** An empty widget is skipped. */
  isEmpty?: () => boolean;
  /** The descendant that takes the DOM's focus, if the root element does not. */
  focusElement?: () => HTMLElement | undefined;
  /** The part that a player is on, such as a ribbon's item. Moves start from it, and it may have a tooltip. */
  partOf?: (player: number) => { element?: HTMLElement; tooltip?: string } | undefined;
  /** A passing mouse neither gives this widget the focus nor takes it away. */
  ignoresHover?: boolean;
  /** Is given the focus unasked only if nothing else can take it. */
  isLastResort?: boolean;
}

/** A widget as its layer's focus sees it. */
export interface FocusTarget extends FocusBehaviour {
  element?: HTMLElement;
  /** Whether the player may come here, as far as props tell. */
  admits(player: number): boolean;
  /** Who a click on the widget acts for. */
  pointerPlayer(): number;
  tooltip(): string | undefined;
  wantsFocus: boolean;
  showPlayers(players: readonly number[]): void;
}
