import type { Action, Direction } from "../input/action.ts";

/** What came of an action or a click. */
export type Outcome = "moved" | "pressed" | "changed" | "refused" | "back";

/** For each direction, the `id` of the widget that it leads to. `null` leads nowhere. */
export type Neighbours = Partial<Record<Direction, string | null>>;

/** A text box, as a device with a keyboard of its own sees it. What it reads is reactive. */
export interface TextEntry {
  /** What the text is for. */
  label(): string | undefined;
  /** The text in the box now. */
  value(): string;
  /** Whether the text should be hidden as it is typed. */
  isPassword(): boolean;
  /** The most characters that the box takes. */
  maxLength(): number | undefined;
  /** Replaces the text, as far as the box's rules allow. */
  change(text: string, player: number): void;
  /** Does what Enter does. */
  submit(player: number): void;
}

/** What a widget does with the players on it. */
export interface FocusBehaviour {
  /**
   * Returns true, or what came of it, if the widget used the action. Otherwise the screen gets the action, and a
   * direction moves the focus. True stands for "pressed" after `select`, and for "moved" after any other.
   */
  onAction?: (action: Action, player: number) => Outcome | boolean | void;
  /** A press that `onAction` used has ended: it was released, or the player is no longer on the widget. */
  onRelease?: (action: Action, player: number) => void;
  /** What each action does here, in words for the `<ActionBar>`. By default `select` is "Select". */
  actions?: (player: number) => Partial<Record<Action, string>>;
  /** Lets a phone type into the widget. */
  textEntry?: TextEntry;
  /** `direction` is the move that brought the player here, if it was one. */
  onFocus?: (player: number, direction?: Direction) => void;
  /** A player left the widget. */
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
  /** A screen starts with the focus here only if no other widget can take it. */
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
  id?(): string | undefined;
  neighbours?(): Neighbours | undefined;
  wantsFocus?: boolean;
  /** It is no widget, but a box that holds the focus while a player scrolls through it. */
  isScrollBox?: boolean;
  showPlayers(players: readonly number[]): void;
}
