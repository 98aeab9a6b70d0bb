const SIDES = ["left", "top", "width", "height"] as const;
/** The frame seldom moves while its target stays, so it is measured only once in this many render frames. */
const RECHECK = 20;

const isSame = (a: DOMRect, b: DOMRect): boolean => SIDES.every((side) => Math.abs(a[side] - b[side]) < 0.1);

/**
 * Keeps an absolutely placed frame exactly over an element. No event tells of every way in which an element can move,
 * so it looks once a render frame, as often as the game draws.
 */
export function follow(frame: HTMLElement, target: Element, signal: AbortSignal): void {
  const place = { left: 0, top: 0, width: 100, height: 100 };
  let request = 0;
  let looks = 0;
  let covered: DOMRect | undefined;

  function write(): void {
    for (const [side, pixels] of Object.entries(place)) frame.style.setProperty(side, `${pixels}px`);
  }

  function look(): void {
    request = requestAnimationFrame(look);
    const wanted = target.getBoundingClientRect();
    if (covered && isSame(covered, wanted) && ++looks % RECHECK !== 0) return;
    // A DOM without layout, such as jsdom, gives nothing a size.
    const isHidden = wanted.width * wanted.height === 0 && document.documentElement.clientWidth > 0;
    frame.toggleAttribute("hidden", isHidden);
    const now = frame.getBoundingClientRect();
    covered = isHidden || now.width === 0 || isSame(now, wanted) ? wanted : undefined;
    if (covered) return;
    // Correcting by the difference works whatever the frame is placed in, and however that is scaled.
    const [scaleX, scaleY] = [now.width / place.width, now.height / place.height];
    place.left += (wanted.left - now.left) / scaleX;
    place.top += (wanted.top - now.top) / scaleY;
    place.width = wanted.width / scaleX;
    place.height = wanted.height / scaleY;
    write();
  }

  write();
  look();
  // Entering the top layer moves the frame.
  addEventListener("fullscreenchange", () => (covered = undefined), { signal });
  signal.addEventListener("abort", () => {
    cancelAnimationFrame(request);
    frame.hidden = false;
    for (const side in place) frame.style.removeProperty(side);
  });
}
