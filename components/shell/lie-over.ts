import type { Engine } from "../../src/engine/engine-types.ts";
import { follow } from "../../src/engine/over/follow.ts";
import { stayInFullscreen } from "../../src/engine/over/fullscreen.ts";
import { sharePointerLock, type PointerLockOptions } from "../../src/engine/over/pointer-lock.ts";
import { shareKeys } from "../../src/engine/over/share-keys.ts";
import { sharePointer } from "../../src/engine/over/share-pointer.ts";
import type { KeyReader } from "../../src/input/keyboard.ts";
import { makeScreenStack } from "../../src/stack/stack.ts";
import { ClickToResume } from "./click-to-resume.tsx";
import "./over.css";

/** Lays a Paddock over a game's element, and shares the devices with that game, until the signal aborts. */
export function lieOver(
  over: Element,
  engine: Engine,
  keys: KeyReader,
  wantsPointerLock: () => boolean,
  signal: AbortSignal,
): void {
  const frame = engine.root!.parentElement!;
  const stack = makeScreenStack(engine.layers, engine.messages);
  const lockOptions: PointerLockOptions = {
    isWanted: wantsPointerLock,
    askForClick: (onClick, signal) => stack.dialog(ClickToResume, { onClick }, { signal }),
  };
  follow(frame, over, signal);
  shareKeys(engine, keys, frame, signal);
  sharePointer(engine, frame, signal);
  stayInFullscreen(engine, frame, over, signal);
  sharePointerLock(engine, over, lockOptions, signal);
  engine.settleSoon();
}
