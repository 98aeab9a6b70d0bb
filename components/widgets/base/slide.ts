export interface SlideOptions {
  /** False leaves the pointer alone. */
  isEnabled(): boolean;
  /** 1 if the values rise to the right, and -1 if to the left. */
  onward(): number;
  /** A pressed pointer is this far along the element: 0 at its start and 1 at its end. */
  onSlide(share: number): void;
  /** It was released there. */
  onRelease(share: number): void;
}

/** A finger has to move this many pixels before it is clear whether it slides or scrolls. */
export const SWIPE_DISTANCE = 16;

type Press =
  { state: "undecided"; pointerId: number; x: number; y: number } | { state: "sliding"; pointerId: number };

/** How far along its element a pointer is, from 0 to 1 in reading order. */
export function shareAlong(event: MouseEvent, onward: number): number {
  const { left, right, width } = (event.currentTarget as Element).getBoundingClientRect();
  return (onward > 0 ? event.clientX - left : right - event.clientX) / width;
}

/**
 * A ref for a band on which the pointer picks a value. A mouse slides at once. A finger may have come to scroll the
 * page, so it counts only once it moves sideways or taps. The element needs `touch-action: pan-y`.
 */
export function makeSlide(options: SlideOptions): (element: HTMLElement) => void {
  let press: Press | undefined;
  const shareOf = (event: PointerEvent): number => shareAlong(event, options.onward());

  function start(event: PointerEvent): void {
    if (!options.isEnabled() || event.button !== 0) return;
    const { pointerId, clientX: x, clientY: y } = event;
    if (event.isTrusted) (event.currentTarget as Element).setPointerCapture(pointerId);
    const canScroll = event.pointerType === "touch" || event.pointerType === "pen";
    press = canScroll ? { state: "undecided", pointerId, x, y } : { state: "sliding", pointerId };
    move(event);
  }

  function move(event: PointerEvent): void {
    if (event.pointerId !== press?.pointerId) return;
    if (press.state === "undecided") {
      const [sideways, upright] = [Math.abs(event.clientX - press.x), Math.abs(event.clientY - press.y)];
      if (Math.max(sideways, upright) < SWIPE_DISTANCE) return;
      press = sideways > upright ? { state: "sliding", pointerId: press.pointerId } : undefined;
    }
    if (press) options.onSlide(shareOf(event));
  }

  function end(event: PointerEvent): void {
    if (event.pointerId !== press?.pointerId) return;
    press = undefined;
    if (event.type === "pointerup") options.onRelease(shareOf(event));
  }

  return (element) => {
    element.addEventListener("pointerdown", start);
    element.addEventListener("pointermove", move);
    element.addEventListener("pointerup", end);
    element.addEventListener("pointercancel", end);
  };
}
