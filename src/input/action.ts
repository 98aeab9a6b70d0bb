/** A way to move the focus. Each is also an action. */
export type Direction = "up" | "down" | "left" | "right";

/** What a player asks for, whatever the device. A game adds its own through `<Paddock bindings>`. */
export type Action =
  | Direction
  | "select"
  | "back"
  | "menu"
  | "option"
  | "pageUp"
  | "pageDown"
  | "home"
  | "end"
  | "previousTab"
  | "nextTab"
  | (string & {});

/** A control can have one action of each group, such as `select` in menus and `jump` in play. */
export type ActionGroup = "menu" | "tabs" | "game";

const DIRECTIONS = new Set<Action>(["up", "down", "left", "right"]);
const MENU_EXTRAS = new Set<Action>(["option", "pageUp", "pageDown", "home", "end"]);

export const isDirection = (action: Action): action is Direction => DIRECTIONS.has(action);

/** Whether a device that lacks the action cannot work a menu. */
export const isEssential = (action: Action): boolean =>
  isDirection(action) || action === "select" || action === "back";

/** The action `menu` pauses, so it is one of the game's. */
export function groupOf(action: Action): ActionGroup {
  if (isEssential(action) || MENU_EXTRAS.has(action)) return "menu";
  return action === "previousTab" || action === "nextTab" ? "tabs" : "game";
}

export const repeatsWhenHeld = (action: Action): boolean =>
  isDirection(action) || action === "pageUp" || action === "pageDown";
