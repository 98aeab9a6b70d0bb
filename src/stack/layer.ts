import type { JSX } from "@solidjs/web";
import { createFocusScope, type FocusScope } from "../focus/focus-scope.ts";
import type { Action } from "../input/action.ts";
import { createCell, type Cell } from "../reactive/cell.ts";

/** Returns true if it used the action. */
export type ActionHandler = (action: Action, player: number) => boolean | void;

/** Refuses `back` by returning false, or a promise of false. */
export type BackGuard = (player: number) => unknown;

/** One screen or dialog on the stack. */
export interface Layer {
  readonly kind: "menu" | "game" | "dialog";
  readonly draw: () => JSX.Element;
  readonly scope: FocusScope;
  readonly handlers: Set<ActionHandler>;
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
  handlers: new Set(),
  backGuards: new Set(),
  tipsZoneCount: createCell(0),
});
