/**
 * How many pixels of the screen one of an element's own pixels covers, along each axis. It is not 1 inside
 * `transform: scale()` or `zoom`. Bounding boxes and pointer events count in the screen's pixels; styles, `offsetWidth`
 * and scroll positions count in the element's own.
 */
export function screenScaleOf(element: HTMLElement): { x: number; y: number } {
  const { width, height } = element.getBoundingClientRect();
  const style = getComputedStyle(element);
  // The computed size keeps fractions, which matter in a small element.
  const own = (computed: string, rounded: number): number =>
    (style.boxSizing === "border-box" && parseFloat(computed)) || rounded;
  return {
    x: ratio(width, own(style.width, element.offsetWidth)),
    y: ratio(height, own(style.height, element.offsetHeight)),
  };
}

/** A difference of under a pixel comes from rounding. An element that is not drawn has no scale. */
const ratio = (onScreen: number, own: number): number =>
  own === 0 || onScreen === 0 || Math.abs(onScreen - own) < 1 ? 1 : onScreen / own;
