import { onSettled, untrack } from "solid-js";

/**
 * Calls `measure` once the elements are drawn, and whenever one changes size. jsdom lays nothing out, so there
 * `assumeScreenful` stands in for it.
 */
export function keepMeasuring(
  elements: () => Element[],
  measure: () => void,
  assumeScreenful: () => void,
): void {
  onSettled(() => {
    if (document.documentElement.clientWidth === 0) assumeScreenful();
    if (!globalThis.ResizeObserver) return;
    const observer = new ResizeObserver(measure);
    for (const element of elements()) observer.observe(element, { box: "border-box" });
    untrack(measure);
    return () => observer.disconnect();
  });
}
