import { delegateEvents, registerDelegatedRoot, unregisterDelegatedRoot } from "@solidjs/web";
import { codeOf, type KeyReader } from "../../input/keyboard.ts";
import { FIELD } from "../../input/plain-controls.ts";
import type { Engine } from "../engine-types.ts";
import { ownsKeyboard, targetOf } from "../ownership.ts";

/**
 * Gives each key to one owner, from its keydown to its keyup. Games listen as events bubble, so a listener that
 * captures comes before them whichever started first.
 */
export function shareKeys(engine: Engine, keys: KeyReader, frame: HTMLElement, signal: AbortSignal): void {
  const root = engine.root!;
  const menuKeys = new Set<string>();
  /** The keydown of each key that the game got. */
  const gameKeys = new Map<string, { event: KeyboardEvent; target: EventTarget }>();
  const echoes = new WeakSet<Event>();
  /** Events of the menu's that are on their way to a widget or a field, and are stopped afterwards. */
  const passing = new WeakSet<Event>();
  let wasInPlay = engine.isInPlay();

  function finishForMenu(event: KeyboardEvent): void {
    event.stopPropagation();
    const target = targetOf(event, root);
    if (event.type === "keydown")
      keys.keyDown(event, isInside(target) || isField(target) ? target : undefined);
  }

  const isInside = (target?: Element): boolean => root.contains(target ?? null);
  const isField = (target?: Element): boolean => target?.matches(FIELD) ?? false;

  function keepFromGame(event: KeyboardEvent): void {
    const target = targetOf(event, root);
    if (isInside(target) || isField(target)) return void passing.add(event);
    event.stopImmediatePropagation();
    finishForMenu(event);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (echoes.has(event) || !ownsKeyboard(engine)) return;
    const code = codeOf(event);
    const target = targetOf(event, root);
    const isTyping = isField(target);
    if (!engine.isInPlay() || (isTyping && isInside(target)) || (event.repeat && menuKeys.has(code))) {
      if (!event.repeat) menuKeys.add(code);
      return keepFromGame(event);
    }
    if (isTyping) return;
    if (keys.keyDown(event, undefined)) {
      menuKeys.add(code);
      event.stopImmediatePropagation();
    } else if (!event.repeat) {
      menuKeys.delete(code);
      gameKeys.set(code, { event, target: target ?? window });
    }
  }

  function onKeyUp(event: KeyboardEvent): void {
    if (echoes.has(event)) return;
    const code = codeOf(event);
    const wasLetGo = gameKeys.delete(code) && !engine.isInPlay();
    keys.keyUp(event);
    // macOS sends no keyup for keys released while Command is down.
    if (event.key === "Meta") gameKeys.clear();
    if (menuKeys.delete(code) || wasLetGo) keepFromGame(event);
  }

  /** A paused game may not hear a key come up, so it is told at once, and told again if the key is down on resuming. */
  function handOver(): void {
    if (wasInPlay === engine.isInPlay()) return;
    wasInPlay = !wasInPlay;
    const echoAll = (): void => gameKeys.forEach(({ event, target }) => echo(event, target));
    // The game is resumed after this call, and would not hear a keydown yet.
    if (wasInPlay) queueMicrotask(() => wasInPlay && echoAll());
    else echoAll();
  }

  function echo({ key, code, keyCode, location }: KeyboardEvent, target: EventTarget): void {
    const init = { key, code, keyCode, which: keyCode, location, bubbles: true, composed: true };
    const event = new KeyboardEvent(wasInPlay ? "keydown" : "keyup", init);
    echoes.add(event);
    target.dispatchEvent(event);
  }

  // Solid runs `onKeyDown` handlers from the root of its tree. With the frame as one, they run before we stop a key.
  delegateEvents(["keydown", "keyup"]);
  registerDelegatedRoot(frame);
  const stopPassing = (event: Event): unknown =>
    passing.delete(event) && finishForMenu(event as KeyboardEvent);
  for (const type of ["keydown", "keyup", "keypress"]) {
    for (const node of [frame, document.documentElement])
      node.addEventListener(type, stopPassing, { signal });
  }
  const capturing = { signal, capture: true };
  addEventListener("keydown", onKeyDown, capturing);
  addEventListener("keyup", onKeyUp, capturing);
  addEventListener("keypress", (event) => menuKeys.has(codeOf(event)) && keepFromGame(event), capturing);
  addEventListener("blur", () => gameKeys.clear(), { signal });
  engine.layers.watchers.add(handOver);
  signal.addEventListener("abort", () => {
    engine.layers.watchers.delete(handOver);
    unregisterDelegatedRoot(frame);
  });
}
