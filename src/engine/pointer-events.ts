import { untrack } from "solid-js";
import { pointer } from "../input/device.ts";
import type { Layer } from "../stack/layer.ts";
import type { Engine } from "./engine-types.ts";

/** Puts a player on the widget round a node. Returns that player, if they moved. */
function focusAt(engine: Engine, node: EventTarget | null, isHover = false): number | undefined {
  const scope = engine.layers.top()?.scope;
  const target = scope?.targetAt(node);
  if (!scope || !target || (engine.isInPlay() && !target.textEntry)) return undefined;
  const player = target.pointerPlayer();
  const current = scope.focusOf(player);
  if (target === current || !target.admits(player)) return undefined;
  if (isHover && (target.ignoresHover || current?.ignoresHover || player !== scope.owner)) return undefined;
  scope.focus(target, player);
  engine.settleSoon();
  return player;
}

/** Lets the mouse, touch and Tab move the focus, and reports what comes of them. */
export function listenToPointer(engine: Engine, root: HTMLElement, signal: AbortSignal): void {
  const { feedback } = engine;
  const options = { signal, capture: true };
  let lastPlace = "";
  let lastClicked: Layer | undefined;
  let countAtPress = 0;
  let endClick: (() => void) | undefined;

  function onMove(event: PointerEvent): void {
    // Browsers also report a move when the page shifts under a resting mouse.
    const place = `${event.clientX} ${event.clientY}`;
    if (place === lastPlace) return event.stopPropagation();
    lastPlace = place;
    if (event.pointerType !== "mouse" || event.buttons !== 0) return;
    const player = focusAt(engine, event.target, true);
    if (player === undefined) return;
    const send = feedback.collect({ player, device: pointer });
    feedback.report("moved", player);
    send();
  }

  function onDown(event: PointerEvent): void {
    lastPlace = `${event.clientX} ${event.clientY}`;
    countAtPress = feedback.count();
    engine.seats.admit(pointer);
    focusAt(engine, event.target);
  }

  function collectFeedback(event: MouseEvent, { scope }: Layer): void {
    const clicked = scope.targetAt(event.target);
    // A disabled widget takes no pointer events, so the click lands behind it.
    const target =
      clicked ?? (event.detail > 0 ? scope.targetUnder(event.clientX, event.clientY) : undefined);
    const player = target?.pointerPlayer() ?? scope.owner;
    const send = feedback.collect({ player, device: pointer });
    // A widget that acted as the button went down has had its say.
    const isAnswered = event.detail > 0 && feedback.count() > countAtPress;
    if (target && !target.admits(player)) feedback.report("refused", player);
    else if (clicked && !isAnswered) feedback.report("pressed", player);
    // The timer is for a click that is stopped on its way up to the window.
    const timer = setTimeout(send);
    endClick = () => {
      clearTimeout(timer);
      send();
    };
  }

  function onClick(event: MouseEvent): void {
    const layer = engine.layers.top();
    // The second half of a double click must not answer what the first half opened.
    if (event.detail === 2 && layer !== lastClicked) event.stopPropagation();
    else if (layer && engine.options.onFeedback) collectFeedback(event, layer);
    lastClicked = layer;
    engine.settleSoon();
  }

  function onFocusIn(event: FocusEvent): void {
    const player = focusAt(engine, event.target);
    if (player !== undefined) feedback.report("moved", player);
    else if (engine.isInPlay()) engine.settleSoon();
  }

  root.addEventListener("pointermove", onMove, options);
  root.addEventListener("pointerdown", onDown, options);
  root.addEventListener("click", onClick, options);
  root.addEventListener("focusin", (event) => untrack(() => onFocusIn(event)), { signal });
  addEventListener("click", () => endClick?.(), { signal });
}
