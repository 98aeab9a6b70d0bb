import type { Controller } from "../../../src/online/phone/index.ts";

/** Keeps the screen on while the page shows, and lets go of everything while it does not. Returns its undoing. */
export function followPage(controller: Controller): () => void {
  const abort = new AbortController();
  const { signal } = abort;
  let wakeLock: Promise<WakeLockSentinel | undefined> | undefined;

  function keepScreenOn(): void {
    // There is none without HTTPS. A browser may refuse it, and ends it whenever the page is hidden.
    wakeLock ??= navigator.wakeLock?.request("screen").then(
      (lock) => (lock.addEventListener("release", () => (wakeLock = undefined)), lock),
      () => (wakeLock = undefined),
    );
  }

  function onVisibility(): void {
    const isShown = document.visibilityState === "visible";
    controller.setAwake(isShown);
    if (isShown) keepScreenOn();
  }

  document.addEventListener("visibilitychange", onVisibility, { signal });
  // Safari grants the lock only during a touch, and zooms on a pinch whatever `touch-action` says.
  document.addEventListener("pointerup", keepScreenOn, { signal });
  document.addEventListener("gesturestart", (event) => event.preventDefault(), { signal });
  onVisibility();
  return () => {
    abort.abort();
    void wakeLock?.then((lock) => lock?.release());
  };
}
