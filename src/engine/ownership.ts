import type { Engine } from "./engine-types.ts";

/** An event on the window by which a new Paddock meets the others, since a selector cannot find those in shadow roots. */
const GREETING = "paddock-greeting";

/** The element with the DOM's focus, as seen from a node's own document or shadow root. */
export const focusedNear = (node: Node | undefined): Element | undefined =>
  (node?.getRootNode() as Document | undefined)?.activeElement ?? undefined;

/** Where a key event is aimed, even inside a shadow root. */
export function targetOf(event: KeyboardEvent, root: HTMLElement): Element | undefined {
  const target = (root.getRootNode() !== document && focusedNear(root)) || event.composedPath()[0];
  return target instanceof Element ? target : undefined;
}

/** Keeps `engine.onPage` the same for all the Paddocks of a page. */
export function meetOthers(engine: Engine, signal: AbortSignal): void {
  dispatchEvent(new CustomEvent(GREETING, { detail: engine }));
  engine.onPage.add(engine);
  const welcome = (event: Event) => ((event as CustomEvent<Engine>).detail.onPage = engine.onPage);
  addEventListener(GREETING, welcome, { signal });
  signal.addEventListener("abort", () => engine.onPage.delete(engine));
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
  const isAlone = engine.onPage.size === 1 && engine.onPage.has(engine);
  if (isAlone || holdsDomFocus(engine)) return true;
  const all = [...engine.onPage];
  if (all.some(holdsDomFocus)) return false;
  return (document.querySelector(".paddock") ?? all[0]?.root ?? engine.root) === engine.root;
}

/** The keyboard likewise. Unless Paddock lies over a game, it leaves the keys to any other part of the page. */
export function ownsKeyboard(engine: Engine): boolean {
  const isNowhere = !document.activeElement || document.activeElement === document.body;
  return ownsGamepads(engine) && (Boolean(engine.options.over) || isNowhere || holdsDomFocus(engine));
}
