const ROOT = ".paddock";

/** Which of the Paddocks on a page hears the gamepads: the one that holds the DOM's focus, or else the first. */
export const ownsGamepads = (root: HTMLElement): boolean =>
  (document.activeElement?.closest(ROOT) ?? document.querySelector(ROOT)) === root;

/** The keyboard likewise, unless the player is in some other part of the page. */
export function ownsKeyboard(root: HTMLElement): boolean {
  const active = document.activeElement;
  return ownsGamepads(root) && (!active || active === document.body || root.contains(active));
}
