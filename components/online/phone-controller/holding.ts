import { createSignal, onCleanup, onSettled } from "solid-js";

/** The fingers, or the key, that hold a control. */
export type Holder = number | "key";

/** Calls `release` whenever the browser may not report that a finger has lifted, and when the caller goes. */
export function releaseWhenInterrupted(release: () => void): void {
  onSettled(() => {
    const abort = new AbortController();
    addEventListener("blur", release, { signal: abort.signal });
    document.addEventListener("visibilitychange", release, { signal: abort.signal });
    return () => abort.abort();
  });
  onCleanup(release);
}

/** A finger that slides off a control goes on holding it, and its lifting is heard wherever it is. */
export function capture(event: PointerEvent & { currentTarget: Element }): void {
  try {
    event.currentTarget.setPointerCapture(event.pointerId);
  } catch {
    // The finger has already lifted, or the event came from a script.
  }
}

export interface Holding {
  isDown(): boolean;
  press(holder: Holder): void;
  release(holder: Holder): void;
}

/** A control is down from the first holder's press to the last one's release. */
export function createHolding(onChange: (isDown: boolean) => void): Holding {
  const holders = new Set<Holder>();
  const [isDown, setDown] = createSignal(false, { ownedWrite: true });

  function change(edit: () => unknown): void {
    const wasDown = holders.size > 0;
    edit();
    if (holders.size > 0 === wasDown) return;
    onChange(!wasDown);
    setDown(!wasDown);
  }

  releaseWhenInterrupted(() => change(() => holders.clear()));
  return {
    isDown,
    press: (holder) => change(() => holders.add(holder)),
    release: (holder) => change(() => holders.delete(holder)),
  };
}
