import { pointer } from "../../input/device.ts";
import type { Engine } from "../engine-types.ts";

export interface PointerLockOptions {
  /** Whether to take the lock for a game that has not taken it itself. */
  isWanted(): boolean;
  /** Asks the player for the click that the browser wants, until the signal aborts or they decline. */
  askForClick(onClick: () => void, signal: AbortSignal): Promise<unknown>;
}

/** Frees the pointer for menus and locks it again for play, and pauses when the player breaks the lock. */
export function sharePointerLock(
  engine: Engine,
  over: Element,
  options: PointerLockOptions,
  signal: AbortSignal,
): void {
  const { layers } = engine;
  const lockedElement = (): Element | null => (over.getRootNode() as Document).pointerLockElement ?? null;
  /** What held the lock in this game, and should get it back. */
  let holder = lockedElement();
  let phase: "free" | "requested" | "locked" | "releasing" = holder ? "locked" : "free";
  let question: AbortController | undefined;
  let wasInPlay = engine.isInPlay();

  function lock(): void {
    const element = holder ?? (options.isWanted() ? over : undefined);
    if (!element?.requestPointerLock || phase === "locked") return;
    phase = "requested";
    // Older browsers return nothing, and send only the error event.
    void Promise.resolve(element.requestPointerLock()).catch(onRefusal);
  }

  function release(): void {
    phase = "releasing";
    document.exitPointerLock();
  }

  function onRefusal(): void {
    if (phase !== "requested") return;
    phase = "free";
    // Someone who has never had the lock may have no mouse to click with.
    if (!holder || question || !engine.isInPlay() || signal.aborted) return;
    question = new AbortController();
    void options
      .askForClick(lock, AbortSignal.any([signal, question.signal]))
      .then(() => (question = undefined));
  }

  function onLockChange(): void {
    const element = lockedElement();
    if (element) {
      [holder, phase] = [element, "locked"];
      question?.abort();
      if (!engine.isInPlay()) release();
    } else if (phase !== "requested") {
      const isBroken = phase === "locked" && engine.isInPlay();
      phase = "free";
      // Escape ends the lock, and the page hears no key.
      if (isBroken && !engine.dispatch("menu", 0, pointer)) engine.dispatch("back", 0, pointer);
    }
  }

  function onLayersChange(): void {
    if (layers.state() === "menu") holder = null;
    if (wasInPlay === engine.isInPlay()) return;
    wasInPlay = !wasInPlay;
    if (wasInPlay && !question) lock();
    else if (!wasInPlay && phase === "locked") release();
  }

  if (holder && !wasInPlay) release();
  document.addEventListener("pointerlockchange", onLockChange, { signal });
  document.addEventListener("pointerlockerror", onRefusal, { signal });
  over.addEventListener("click", () => engine.isInPlay() && lock(), { signal });
  layers.watchers.add(onLayersChange);
  signal.addEventListener("abort", () => layers.watchers.delete(onLayersChange));
}
