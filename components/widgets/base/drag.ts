import { screenScaleOf } from "../../../src/layout/screen-scale.ts";

export interface DragOptions {
  axis: "x" | "y";
  /** False leaves this press to the browser. */
  accepts?(event: PointerEvent): boolean;
  /** The element's own pixels since the last call, whatever scales it; right and down are positive. */
  onDrag(pixels: number): void;
  /** The speed at release, in pixels a millisecond. */
  onRelease?(speed: number): void;
}

/** A press that moves less than this many pixels is still a tap. */
const TAP_DISTANCE = 8;
/** A pointer that has been still for this many milliseconds when it is released has no speed. */
const STILL_TIME = 80;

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
    const speed = event.type === "pointerup" && event.timeStamp - press.time < STILL_TIME ? press.speed : 0;
    press = undefined;
    if (hasDragged) options.onRelease?.(speed);
  }

  function move(event: PointerEvent): void {
    if (event.pointerId !== press?.pointerId) return;
    // The button came up outside, before the pointer was captured.
    if (event.buttons === 0) return end(event);
    const element = event.currentTarget as HTMLElement;
    const onScreen = placeOf(event) - press.place;
    if (!hasDragged && Math.abs(onScreen) < TAP_DISTANCE) return;
    if (!hasDragged && event.isTrusted) element.setPointerCapture(event.pointerId);
    hasDragged = true;
    const pixels = onScreen / screenScaleOf(element)[options.axis];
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
