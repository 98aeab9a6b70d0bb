import { isVisible } from "../focus/focus-scope.ts";
import { listenToGamepads } from "../input/gamepads.ts";
import type { KeyReader } from "../input/keyboard.ts";
import type { Engine } from "./engine-types.ts";
import { meetOthers, ownsGamepads, ownsKeyboard, targetOf } from "./ownership.ts";
import { listenToPointer } from "./pointer-events.ts";

const TAB_STOPS =
  ":is(a[href],button,input,select,textarea,summary,[tabindex]):not([tabindex='-1'],:disabled)";

/** Tab is the browser's, except that it goes round within a dialog. */
function trapTab(engine: Engine, event: KeyboardEvent): void {
  const layer = engine.layers.top();
  if (event.key !== "Tab" || event.defaultPrevented || layer?.kind !== "dialog" || !layer.element) return;
  const stops = [...layer.element.querySelectorAll<HTMLElement>(TAB_STOPS)].filter((stop) => isVisible(stop));
  if (event.shiftKey) stops.reverse();
  const index = stops.indexOf(event.target as HTMLElement);
  event.preventDefault();
  stops[(index + 1) % stops.length]?.focus();
}

/** Connects an engine to the page, until the signal aborts. */
export function listenToPage(engine: Engine, keys: KeyReader, signal: AbortSignal): void {
  const root = engine.root!;

  function onKeyDown(event: KeyboardEvent): void {
    // Over a game, keys are shared out before they get here.
    if (!engine.options.over && (event.repeat || ownsKeyboard(engine)))
      keys.keyDown(event, targetOf(event, root));
  }

  meetOthers(engine, signal);
  addEventListener("keydown", onKeyDown, { signal });
  addEventListener("keyup", (event) => !engine.options.over && keys.keyUp(event), { signal, capture: true });
  addEventListener("blur", keys.releaseAll, { signal });
  root.addEventListener("keydown", (event) => trapTab(engine, event), { signal });
  listenToGamepads(engine, () => ownsGamepads(engine), signal);
  listenToPointer(engine, root, signal);
}
