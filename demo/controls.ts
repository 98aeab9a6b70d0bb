import type { Action, BindingSet, BindingTable, Players, Translate } from "solid-paddock";
import type { Controls } from "./race/driving.ts";

/** Drifting is the game's one action of its own. The rest reuses the menus', so one key serves both. */
export const bindings: BindingTable = {
  keyboard: { drift: ["KeyX", "ShiftRight"] },
  secondKeyboard: { drift: ["ShiftLeft"] },
  gamepad: { drift: ["button5", "button7"], option: ["button2", "button4", "button6"] },
};

const keys = { accelerate: "up", brake: "down", item: "select" } as const;
const buttons = { accelerate: "select", brake: "back", item: "option" } as const;

/** Which action does what in a race, on the device that a player is using. */
export const rolesOf = (players: Players, player: number): Record<keyof typeof keys, Action> =>
  players.list().find(({ index }) => index === player)?.device.kind === "gamepad" ? buttons : keys;

export function readControls(players: Players, player: number): Omit<Controls, "useItem"> {
  const { accelerate, brake } = rolesOf(players, player);
  const held = (action: Action): number => players.strength(action, player);
  return {
    throttle: held(brake) ? -1 : held(accelerate),
    steer: held("right") - held("left"),
    drift: players.isHeld("drift", player),
  };
}

export function actionNames(set: BindingSet, t: Translate): Partial<Record<Action, string>> {
  const { accelerate, brake, item } = set === "gamepad" ? buttons : keys;
  return {
    [accelerate]: t("Accelerate"),
    [brake]: t("Brake"),
    left: t("Steer left"),
    right: t("Steer right"),
    drift: t("Drift"),
    [item]: t("Use item"),
    menu: t("Pause"),
  };
}
