import { untrack } from "solid-js";
import { isVisible } from "../focus/focus-scope.ts";
import { pointer } from "../input/device.ts";
import { listenToGamepads } from "../input/gamepads.ts";
import { listenToKeyboard } from "../input/keyboard.ts";
import type { Layer } from "../stack/layer.ts";
import type { Engine } from "./engine.ts";
import { ownsGamepads, ownsKeyboard } from "./ownership.ts";

const TAB_STOPS =
  ":is(a[href],button,input,select,textarea,summary,[tabindex]):not([tabindex='-1'],:disabled)";

function focusAt(engine: Engine, node: EventTarget | null, isHover = false): void {
  const scope = engine.layers.top()?.scope;
  const target = scope?.targetAt(node);
  if (!scope || !target) return;
  const player = target.pointerPlayer();
  const current = scope.focusOf(player);
  if (target === current || !target.admits(player)) return;
  if (isHover && (target.ignoresHover || current?.ignoresHover || player !== scope.owner)) return;
  scope.focus(target, player);
  engine.settleSoon();
}

function listenToPointer(engine: Engine, root: HTMLElement, signal: AbortSignal): void {
  const options = { signal, capture: true };
  let lastPlace = "";
  let lastClicked: Layer | undefined;

  function onMove(event: PointerEvent): void {
    // Browsers also report a move when the page shifts under a resting mouse.
    const place = `${event.clientX} ${event.clientY}`;
    if (place === lastPlace) return event.stopPropagation();
    lastPlace = place;
    if (event.pointerType === "mouse" && event.buttons === 0) focusAt(engine, event.target, true);
  }

  function onDown(event: PointerEvent): void {
    lastPlace = `${event.clientX} ${event.clientY}`;
    engine.seats.admit(pointer);
    focusAt(engine, event.target);
  }

  function onClick(event: MouseEvent): void {
    const layer = engine.layers.top();
    // The second half of a double click must not answer what the first half opened.
    if (event.detail === 2 && layer !== lastClicked) event.stopPropagation();
    lastClicked = layer;
    engine.settleSoon();
  }

  root.addEventListener("pointermove", onMove, options);
  root.addEventListener("pointerdown", onDown, options);
  root.addEventListener("click", onClick, options);
}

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

/** Connects an engine to the page, until the returned function is called. */
export function listenToPage(engine: Engine, root: HTMLElement): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  listenToKeyboard(engine.input, engine.bindings, () => ownsKeyboard(root), signal);
  listenToGamepads(engine.input, engine.seats, () => ownsGamepads(root), signal);
  listenToPointer(engine, root, signal);
  root.addEventListener("focusin", (event) => untrack(() => focusAt(engine, event.target)), { signal });
  root.addEventListener("keydown", (event) => trapTab(engine, event), { signal });
  return () => listening.abort();
}
