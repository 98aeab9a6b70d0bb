import type { Engine } from "../engine-types.ts";

/** Elements whose children are not drawn. */
const CHILDLESS = "canvas,video,img,iframe";

/**
 * In fullscreen only the fullscreen element and the top layer are drawn, so the frame moves into that element.
 * A canvas can hold nothing: then the frame goes in a `<dialog>`, which is modal while a menu is up, because the
 * browser lets nothing else outside the fullscreen element take the pointer or the focus.
 */
export function stayInFullscreen(
  engine: Engine,
  frame: HTMLElement,
  over: Element,
  signal: AbortSignal,
): void {
  const home = frame.parentNode!;
  const dialog = document.createElement("dialog");
  dialog.className = "pd-top-layer";
  dialog.popover = "manual";

  function moveTo(parent: ParentNode): void {
    if (frame.parentNode !== parent) parent.append(frame);
  }

  function showDialog(): void {
    const isModal = !engine.isInPlay();
    if (!dialog.isConnected || dialog.matches(isModal ? ":modal" : ":popover-open")) return;
    if (isModal) {
      dialog.togglePopover(false);
      dialog.showModal();
    } else {
      dialog.close();
      dialog.showPopover();
    }
    engine.settleSoon();
  }

  function place(): void {
    const full = signal.aborted ? null : ((over.getRootNode() as Document).fullscreenElement ?? null);
    const hidesFrame = full?.contains(over) && !full.contains(home);
    dialog.remove();
    if (dialog.open) dialog.close();
    if (!hidesFrame) moveTo(home);
    else if (!full!.matches(CHILDLESS)) moveTo(full!);
    else {
      home.append(dialog);
      moveTo(dialog);
      showDialog();
    }
    engine.settleSoon();
  }

  /** The HUD is out of the pointer's reach in the top layer, so it is handed the presses that land under it. */
  function forwardToHud(event: MouseEvent): void {
    if (!dialog.isConnected || event.target !== over || document.pointerLockElement) return;
    const widget = engine.layers.top()?.scope.targetUnder(event.clientX, event.clientY)?.element;
    if (!widget) return;
    event.stopImmediatePropagation();
    if (event.type === "click") widget.click();
  }

  const capturing = { signal, capture: true };
  for (const type of ["pointerdown", "mousedown", "click"] as const)
    addEventListener(type, forwardToHud, capturing);
  dialog.addEventListener("cancel", (event) => event.preventDefault());
  dialog.addEventListener("close", showDialog);
  addEventListener("fullscreenchange", place, capturing);
  engine.layers.watchers.add(showDialog);
  signal.addEventListener("abort", () => {
    engine.layers.watchers.delete(showDialog);
    place();
  });
  place();
}
