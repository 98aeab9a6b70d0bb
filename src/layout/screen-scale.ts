/**
 * How many pixels of the screen one of an element's own pixels covers, along each axis. It is not 1 inside
 * `transform: scale()` or `zoom`. Bounding boxes and pointer events count in the screen's pixels; styles, `offsetWidth`
 * and scroll positions count in the element's own.
 */
export function screenScaleOf(element: HTMLElement): { x: number; y: number } {
  const { width, height } = element.getBoundingClientRect();
  return { x: ratio(width, element.offsetWidth), y: ratio(height, element.offsetHeight) };
}

/** `offsetWidth` is rounded, so a difference of under a pixel is no scale. An element that is not drawn has none. */
const ratio = (onScreen: number, own: number): number =>
  own === 0 || onScreen === 0 || Math.abs(onScreen - own) < 1 ? 1 : onScreen / own;
