import type { JSX } from "@solidjs/web";
import { createFocusScope, type FocusScope } from "../focus/focus-scope.ts";
import type { Action } from "../input/action.ts";
import { createCell, type Cell } from "../reactive/cell.ts";

/** An action that a screen asks for with `useAction`. */
export interface ActionHandler {
  action: Action;
  /** Returns false to pass the action on. */
  handle(player: number): unknown;
  label(): string | undefined;
}

/** Refuses `back` by returning false, or a promise of false. */
export type BackGuard = (player: number) => unknown;

/** One screen or dialog on the stack. */
export interface Layer {
  readonly kind: "menu" | "game" | "dialog";
  readonly draw: () => JSX.Element;
  readonly scope: FocusScope;
  /** The newest first. A cell, as is the count below, since several components add to it in one update. */
  readonly handlers: Cell<readonly ActionHandler[]>;
  readonly backGuards: Set<BackGuard>;
  /** How many elements show tooltips in place of the floating one. */
  readonly tipsZoneCount: Cell<number>;
  /** Settles a dialog's promise. */
  resolve?: (result?: unknown) => void;
  element?: HTMLElement;
}

export const createLayer = (kind: Layer["kind"], draw: Layer["draw"], owner = 0): Layer => ({
  kind,
  draw,
  scope: createFocusScope(owner),
  handlers: createCell<readonly ActionHandler[]>([]),
  backGuards: new Set(),
  tipsZoneCount: createCell(0),
});

export const handlersOf = ({ handlers: [handlers] }: Layer, action: Action): ActionHandler[] =>
  handlers().filter((handler) => handler.action === action);
