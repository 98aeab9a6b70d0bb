import { createMemo, createSignal, onSettled, type Accessor } from "solid-js";
import { screenScaleOf } from "../../../src/layout/screen-scale.ts";

export interface CanvasWatch {
  /** The pixels to draw; undefined while the canvas is hidden, scrolled out of view or has no size. */
  size: Accessor<{ width: number; height: number } | undefined>;
  prefersStill: Accessor<boolean>;
}

/** A pixel ratio of 3 is over twice the work of 2, and looks the same. */
const MAX_PIXEL_RATIO = 2;

export function createCanvasWatch(canvas: () => HTMLCanvasElement): CanvasWatch {
  const [box, setBox] = createSignal({ width: 0, height: 0 });
  const [isInView, setInView] = createSignal(false);
  const [prefersStill, setPrefersStill] = createSignal(false);

  onSettled(() => {
    // jsdom has none of these, and nothing to draw on.
    if (!globalThis.IntersectionObserver) return;
    const resizes = new ResizeObserver((entries) => {
      const { width, height } = entries.at(-1)!.contentRect;
      const density = Math.min(devicePixelRatio * screenScaleOf(canvas()).x, MAX_PIXEL_RATIO);
      setBox({ width: Math.round(width * density), height: Math.round(height * density) });
    });
    const crossings = new IntersectionObserver((entries) => setInView(entries.at(-1)!.isIntersecting));
    const motion = matchMedia("(prefers-reduced-motion: reduce)");
    const readMotion = (): void => void setPrefersStill(motion.matches);
    resizes.observe(canvas());
    crossings.observe(canvas());
    motion.addEventListener("change", readMotion);
    readMotion();
    return () => {
      resizes.disconnect();
      crossings.disconnect();
      motion.removeEventListener("change", readMotion);
    };
  });

  return {
    size: createMemo(() => (isInView() && box().width > 0 && box().height > 0 ? box() : undefined)),
    prefersStill,
  };
}
