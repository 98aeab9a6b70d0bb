export type Direction = "up" | "down" | "left" | "right";

/** What a player asks for, whatever the device. A game adds its own through `<Paddock bindings>`. */
export type Action =
  Direction | "select" | "back" | "menu" | "option" | "pageUp" | "pageDown" | "home" | "end" | (string & {});

export const isDirection = (action: Action): action is Direction => /^(up|down|left|right)$/.test(action);

export const repeatsWhenHeld = (action: Action): boolean =>
  isDirection(action) || action === "pageUp" || action === "pageDown";
