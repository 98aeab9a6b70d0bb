import { groupOf, isEssential, type ActionGroup } from "../input/action.ts";
import type { Binding } from "../input/binding-tables.ts";
import type { EngineBindings } from "../input/bindings.ts";
import { keyboard, secondKeyboard, type BindingSet, type Device } from "../input/device.ts";
import type { Meaning } from "../input/input.ts";
import { handlersOf } from "../stack/layer.ts";
import type { Layers } from "../stack/layers.ts";

/**
 * Chooses among a control's actions. Play takes the game's. A menu takes its own, unless the screen asks for one of
 * the others with `useAction` and the device can work the menu without this control.
 */
export function meaningOf(
  bindings: EngineBindings,
  layers: Layers,
  device: Device,
  control: string,
): Meaning | undefined {
  const layer = layers.top();
  if (!layer) return undefined;
  const all = bindings.using(device.kind as BindingSet, control);
  if (all.length === 0) return undefined;
  const inGroup = (group: ActionGroup): Binding | undefined =>
    all.find(({ action }) => groupOf(action) === group);
  const [menu, tabs, game] = [inGroup("menu"), inGroup("tabs"), inGroup("game")];
  const asked = [tabs, game].find((binding) => binding && handlersOf(layer, binding.action).length > 0);
  const hasWidgets = layer.scope.focusOf(layer.scope.owner) !== undefined;
  const isIndispensable = hasWidgets && menu?.controls.length === 1 && isEssential(menu.action);

  const inMenu = isIndispensable ? menu : (asked ?? menu ?? game);
  const chosen = layer.kind === "game" ? (game ?? inMenu) : inMenu;
  if (!chosen) return undefined;
  return {
    device: { keyboard, secondKeyboard, gamepad: device }[chosen.set],
    action: chosen.action,
    // A game may be drawn in an ordinary screen, with no `enterGame`.
    alsoHeld: hasWidgets ? undefined : game?.action,
  };
}
