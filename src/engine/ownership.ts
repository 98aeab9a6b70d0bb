import type { Engine } from "./engine-types.ts";

/** An event on the window to which every Paddock adds its engine, since a selector cannot find those in shadow roots. */
const ROLL_CALL = "paddock-roll-call";

/** The element with the DOM's focus, as seen from a node's own document or shadow root. */
export const focusedNear = (node: Node | undefined): Element | undefined =>
  (node?.getRootNode() as Document | undefined)?.activeElement ?? undefined;

/** Where a key event is aimed, even inside a shadow root. */
export function targetOf(event: KeyboardEvent, root: HTMLElement): Element | undefined {
  const target = (root.getRootNode() !== document && focusedNear(root)) || event.composedPath()[0];
  return target instanceof Element ? target : undefined;
}

export function answerRollCalls(engine: Engine, signal: AbortSignal): void {
  addEventListener(ROLL_CALL, (event) => (event as CustomEvent<Engine[]>).detail.push(engine), { signal });
}

function holdsDomFocus({ root, options: { over } }: Engine): boolean {
  return (
    focusedNear(root)?.closest(".paddock") === root || Boolean(over?.contains(focusedNear(over) ?? null))
  );
}

/** Which of the Paddocks on a page hears the gamepads: the one that holds the DOM's focus, or else the first. */
export function ownsGamepads(engine: Engine): boolean {
  // The frame is hidden while the element that it lies over is.
  if (!engine.root?.isConnected || engine.root.parentElement!.hidden) return false;
  if (holdsDomFocus(engine)) return true;
  const all: Engine[] = [];
  dispatchEvent(new CustomEvent(ROLL_CALL, { detail: all }));
  if (all.some(holdsDomFocus)) return false;
  return (document.querySelector(".paddock") ?? all[0]?.root ?? engine.root) === engine.root;
}

/** The keyboard likewise. Unless Paddock lies over a game, it leaves the keys to any other part of the page. */
export function ownsKeyboard(engine: Engine): boolean {
  const isNowhere = !document.activeElement || document.activeElement === document.body;
  return ownsGamepads(engine) && (Boolean(engine.options.over) || isNowhere || holdsDomFocus(engine));
}
