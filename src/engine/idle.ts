import type { Accessor } from "solid-js";
import { createCell } from "../reactive/cell.ts";
import { useEngine } from "./context.ts";
import { whileActive } from "./hooks.ts";

/**
 * True once nobody has touched a device for `milliseconds` on the calling screen, for a demo mode.
 * The press that ends it does nothing else.
 * @example const isIdle = useIdle(30_000);
 */
export function useIdle(milliseconds: number): Accessor<boolean> {
  const { input } = useEngine("useIdle()");
  // A cell, so that only the first of several presses in one poll is the one that wakes.
  const [isIdle, setIdle] = createCell(false);

  whileActive(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isWakingTap = false;

    function wake(): boolean {
      const wasIdle = isIdle();
      setIdle(false);
      clearTimeout(timer);
      timer = setTimeout(setIdle, milliseconds, true);
      return wasIdle;
    }

    wake();
    input.interceptors.add(wake);
    for (const type of ["pointermove", "wheel", "input"]) addEventListener(type, wake, options);
    addEventListener("pointerdown", () => (isWakingTap = wake()), options);
    addEventListener("click", (event) => isWakingTap && event.detail > 0 && event.stopPropagation(), options);
    return () => {
      listening.abort();
      input.interceptors.delete(wake);
      clearTimeout(timer);
      setIdle(false);
    };
  });

  return isIdle;
}
