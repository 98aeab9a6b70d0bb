import { boxesWithin } from "../../focus/scrolling.ts";
import { pointer } from "../../input/device.ts";
import type { Engine } from "../engine-types.ts";

/** Keeps presses on widgets from the game. CSS lets the pointer through everywhere else. */
export function sharePointer(engine: Engine, frame: HTMLElement, signal: AbortSignal): void {
  const { layers } = engine;

  // Engines such as Phaser also listen on the window. Releases pass, so that nothing stays held.
  for (const type of ["pointerdown", "mousedown", "touchstart", "wheel"])
    frame.addEventListener(type, (event) => event.stopPropagation(), { signal, passive: true });

  function onPointerDown(event: PointerEvent): void {
    if (!engine.isInPlay() || event.composedPath().includes(frame)) return;
    const layer = layers.top();
    // A click on the game ends typing in the HUD.
    layer?.scope.focus(undefined, layer.scope.owner);
    if (event.pointerType === "touch") engine.seats.admit(pointer);
  }

  /** No selector can tell whether a box overflows, and one that does must take the wheel and the finger. */
  function markScrollingBoxes(): void {
    const element = layers.top()?.element;
    // In play the game has the wheel.
    if (!element || engine.isInPlay()) return;
    const boxes = boxesWithin(element);
    for (const old of element.querySelectorAll<HTMLElement>("[data-scrolls]"))
      if (!boxes.includes(old)) delete old.dataset.scrolls;
    for (const box of boxes) box.toggleAttribute("data-scrolls", true);
  }

  // A finger's target is fixed as it lands, so the boxes have to be marked ahead of any event.
  const timer = setInterval(markScrollingBoxes, 200);
  signal.addEventListener("abort", () => clearInterval(timer));
  addEventListener("pointerdown", onPointerDown, { signal, capture: true });
}
