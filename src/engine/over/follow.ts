const SIDES = ["left", "top", "width", "height"] as const;
/** After this many render frames in which nothing moved, the element is taken to be at rest. */
const FRAMES_TO_REST = 10;
/** Milliseconds between looks at an element that is at rest. */
const RESTING_PAUSE = 200;

const isSame = (a: DOMRect, b: DOMRect): boolean => SIDES.every((side) => Math.abs(a[side] - b[side]) < 0.1);

/**
 * Keeps an absolutely placed frame exactly over an element. It looks in every render frame while the element moves.
 * At rest it waits for an event, and looks only now and then, since no event tells of every way to move.
 */
export function follow(frame: HTMLElement, target: Element, signal: AbortSignal): void {
  const place = { left: 0, top: 0, width: 100, height: 100 };
  let request = 0;
  let stillFrames = 0;

  function write(): void {
    for (const [side, pixels] of Object.entries(place)) frame.style.setProperty(side, `${pixels}px`);
  }

  /** Returns whether the frame had to move. */
  function cover(): boolean {
    const wanted = target.getBoundingClientRect();
    // A DOM without layout, such as jsdom, gives nothing a size.
    const isHidden = wanted.width * wanted.height === 0 && document.documentElement.clientWidth > 0;
    frame.toggleAttribute("hidden", isHidden);
    const now = frame.getBoundingClientRect();
    if (isHidden || now.width === 0 || isSame(now, wanted)) return false;
    // Correcting by the difference works whatever the frame is placed in, and however that is scaled.
    const [scaleX, scaleY] = [now.width / place.width, now.height / place.height];
    place.left += (wanted.left - now.left) / scaleX;
    place.top += (wanted.top - now.top) / scaleY;
    place.width = wanted.width / scaleX;
    place.height = wanted.height / scaleY;
    write();
    return true;
  }

  function look(): void {
    cancelAnimationFrame(request);
    if (cover()) stillFrames = 0;
    if (stillFrames++ < FRAMES_TO_REST) request = requestAnimationFrame(look);
  }

  function wake(): void {
    stillFrames = 0;
    cancelAnimationFrame(request);
    request = requestAnimationFrame(look);
  }

  write();
  look();
  const timer = setInterval(look, RESTING_PAUSE);
  const sizes = globalThis.ResizeObserver && new ResizeObserver(wake);
  sizes?.observe(target);
  for (const type of ["scroll", "resize", "fullscreenchange", "transitionrun", "animationstart"])
    addEventListener(type, wake, { signal, capture: true, passive: true });
  signal.addEventListener("abort", () => {
    cancelAnimationFrame(request);
    clearInterval(timer);
    sizes?.disconnect();
    frame.hidden = false;
    for (const side in place) frame.style.removeProperty(side);
  });
}
