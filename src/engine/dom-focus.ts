import { FIELD } from "../input/plain-controls.ts";
import type { Layer } from "../stack/layer.ts";
import type { Engine } from "./engine-types.ts";
import { focusedNear, ownsKeyboard } from "./ownership.ts";

/** Keeps the DOM's focus with whoever has the keyboard: the widget of the layer's owner, or the game. */
export function makeDomFocus(): (engine: Engine, layer: Layer, hasOwnerMoved: boolean) => void {
  let gameFocus: Element | undefined;
  let isLentToMenu = false;

  function giveToGame({ root, options }: Engine, current: Element | undefined): void {
    const isOurs = root!.contains(current ?? null);
    if (!isOurs && !isLentToMenu) return;
    isLentToMenu = false;
    if (isOurs) (current as HTMLElement).blur();
    const target = gameFocus?.isConnected ? gameFocus : options.over;
    (target as HTMLElement).focus({ preventScroll: true });
  }

  return (engine, { scope, element }, hasOwnerMoved) => {
    const current = focusedNear(element);
    const target = scope.focusOf(scope.owner);
    const isPlain = current !== undefined && !scope.targetAt(current);
    const isInPlainField = isPlain && current.matches(FIELD) && !current.closest("[inert]");
    if (engine.isInPlay() && !target) return isInPlainField ? undefined : giveToGame(engine, current);

    // A plain link or field that the player went to keeps the DOM's focus until they move on.
    const isOnPlainControl = isPlain && element!.contains(current) && !current.matches("[tabindex='-1']");
    if (((isInPlainField || isOnPlainControl) && !hasOwnerMoved) || !ownsKeyboard(engine)) return;
    const { over } = engine.options;
    if (over?.contains(focusedNear(over) ?? null)) gameFocus = focusedNear(over);
    isLentToMenu = true;
    (target?.focusElement?.() ?? target?.element ?? element)?.focus({ preventScroll: true });
  };
}
