import type { Engine } from "../../../src/engine/engine-types.ts";
import { meaningOf } from "../../../src/engine/meaning.ts";
import { canGoBack } from "../../../src/engine/routing.ts";
import type { Translate } from "../../../src/i18n/translate.ts";
import type { Action } from "../../../src/input/action.ts";
import type { BindingSet, Device } from "../../../src/input/device.ts";
import { handlersOf, type Layer } from "../../../src/stack/layer.ts";

/** One entry of the action bar. Actions with the same label share one. */
export interface Offer {
  label: string;
  actions: Action[];
  controls: string[];
}

/** Each action's label, from whoever would get the action first. */
function labelsOn(layer: Layer, engine: Engine, player: number, t: Translate): Map<Action, string> {
  const labels = new Map<Action, string>();
  function add(action: Action, label: string | undefined): void {
    if (label && !labels.has(action)) labels.set(action, label);
  }

  const target = layer.scope.focusOf(player);
  const ofWidget = target?.actions?.(player) ?? (target?.onAction ? { select: t("Select") } : {});
  for (const [action, label] of Object.entries(ofWidget)) add(action, label);
  const [handlers] = layer.handlers;
  // In the order in which the screen asked, though the newest handler of an action is the one that gets it.
  for (const { action } of handlers().toReversed()) {
    for (const handler of handlersOf(layer, action)) add(action, handler.label());
  }
  if (layer.kind === "game" && engine.options.pause) add("menu", t("Pause"));
  if (player === layer.scope.owner && canGoBack(engine.layers, layer)) add("back", t("Back"));
  return labels;
}

/** What a player can do now, with the control that does it on a device. Reactive. */
export function offersTo(engine: Engine, player: number, device: Device, t: Translate): Offer[] {
  const { layers, bindings } = engine;
  const layer = layers.top();
  const offers = new Map<string, Offer>();
  for (const [action, label] of layer ? labelsOn(layer, engine, player, t) : []) {
    const control = bindings
      .controls(device.kind as BindingSet, action)
      .find((candidate) => meaningOf(bindings, layers, device, candidate)?.action === action);
    if (!control) continue;
    const { actions = [], controls = [] } = offers.get(label) ?? {};
    offers.set(label, { label, actions: [...actions, action], controls: [...controls, control] });
  }
  return [...offers.values()];
}
