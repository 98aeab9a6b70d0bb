export interface DragOptions {
  axis: "x" | "y";
  /** False leaves this press to the browser. */
  accepts?(event: PointerEvent): boolean;
  /** Pixels since the last call; right and down are positive. */
  onDrag(pixels: number): void;
  /** The speed at release, in pixels a millisecond. */
  onRelease?(speed: number): void;
}

/** A press that moves less than this many pixels is still a tap. */
const SLOP = 8;
/** A pointer that has rested for this many milliseconds is put down, not flung. */
const REST = 80;

/** A ref that lets an element be dragged along one axis. The click that ends a drag presses nothing. */
export function makeDrag(options: DragOptions): (element: HTMLElement) => void {
  let press: { pointerId: number; place: number; time: number; speed: number } | undefined;
  let hasDragged = false;
  const placeOf = (event: PointerEvent): number => (options.axis === "x" ? event.clientX : event.clientY);

  function start(event: PointerEvent): void {
    if (press && !event.isPrimary) return;
    hasDragged = false;
    if (event.button !== 0 || options.accepts?.(event) === false) return;
    press = { pointerId: event.pointerId, place: placeOf(event), time: event.timeStamp, speed: 0 };
  }

  function end(event: PointerEvent): void {
    if (event.pointerId !== press?.pointerId) return;
    const speed = event.type === "pointerup" && event.timeStamp - press.time < REST ? press.speed : 0;
    press = undefined;
    if (hasDragged) options.onRelease?.(speed);
  }

  function move(event: PointerEvent): void {
    if (event.pointerId !== press?.pointerId) return;
    // The button came up outside, before the pointer was captured.
    if (event.buttons === 0) return end(event);
    const pixels = placeOf(event) - press.place;
    if (!hasDragged && Math.abs(pixels) < SLOP) return;
    if (!hasDragged && event.isTrusted) (event.currentTarget as Element).setPointerCapture(event.pointerId);
    hasDragged = true;
    const speed = (press.speed + pixels / Math.max(4, event.timeStamp - press.time)) / 2;
    press = { ...press, place: placeOf(event), time: event.timeStamp, speed };
    options.onDrag(pixels);
  }

  return (element) => {
    element.addEventListener("pointerdown", start);
    element.addEventListener("pointermove", move);
    element.addEventListener("pointerup", end);
    element.addEventListener("pointercancel", end);
    element.addEventListener(
      "click",
      (event) => hasDragged && event.detail > 0 && event.stopPropagation(),
      true,
    );
  };
}
