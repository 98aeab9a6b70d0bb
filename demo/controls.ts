import { onSettled } from "solid-js";
import {
  useBindings,
  type BindingSet,
  type BindingTable,
  type PhoneLayout,
  type Players,
  type Translate,
} from "solid-paddock";
import type { Controls } from "./race/driving.ts";

/** The game's own actions. They are bound apart from the menus', so A both selects and accelerates. */
export const bindings = {
  keyboard: {
    accelerate: ["ArrowUp"],
    brake: ["ArrowDown"],
    steerLeft: ["ArrowLeft"],
    steerRight: ["ArrowRight"],
    drift: ["KeyX", "ShiftRight"],
    item: ["Enter", "Space"],
  },
  secondKeyboard: {
    accelerate: ["KeyW"],
    brake: ["KeyS"],
    steerLeft: ["KeyA"],
    steerRight: ["KeyD"],
    drift: ["ShiftLeft"],
    item: ["KeyE"],
  },
  gamepad: {
    accelerate: ["button0"],
    brake: ["button1"],
    steerLeft: ["button14", "axis0-"],
    steerRight: ["button15", "axis0+"],
    drift: ["button5", "button7"],
    item: ["button2", "button4", "button6"],
  },
} satisfies BindingTable;

export const bindingSets: BindingSet[] = ["keyboard", "secondKeyboard", "gamepad"];

export function readControls(players: Players, player: number): Omit<Controls, "useItem"> {
  const held = (action: string): number => players.strength(action, player);
  return {
    throttle: held("brake") ? -1 : held("accelerate"),
    steer: held("steerRight") - held("steerLeft"),
    drift: players.isHeld("drift", player),
  };
}

export const actionNames = (t: Translate): Record<string, string> => ({
  accelerate: t("Accelerate"),
  brake: t("Brake"),
  steerLeft: t("Steer left"),
  steerRight: t("Steer right"),
  drift: t("Drift"),
  item: t("Use item"),
  menu: t("Pause"),
});

export const phoneLayout = (t: Translate): PhoneLayout => ({
  buttons: ["item", "drift", "brake", "accelerate"].map((action) => ({
    action,
    label: actionNames(t)[action]!,
  })),
});

const steering = { steerLeft: "left", steerRight: "right" };
const formerKeys = { ...steering, accelerate: "up", brake: "down", item: "select" };
const formerButtons = { ...steering, accelerate: "select", brake: "back", item: "option" };

/** The first release drove with the menus' actions. What a player bound to those still drives their kart. */
export function keepFormerBindings(): void {
  const { bind, controls } = useBindings();
  onSettled(() => {
    try {
      const stored: BindingTable = JSON.parse(localStorage.getItem("paddock.bindings") ?? "{}").value ?? {};
      for (const set of bindingSets) {
        for (const [action, former] of Object.entries(set === "gamepad" ? formerButtons : formerKeys))
          if (stored[set]?.[former] && !stored[set][action]) bind(set, action, controls(set, former)[0]!);
      }
    } catch {
      // Storage is blocked or damaged, so there is nothing to keep.
    }
  });
}
