import type { Bindings } from "./bindings.ts";
import { keyboard } from "./device.ts";
import type { Input } from "./input.ts";
import type { KeyNames } from "./key-names.ts";
import { FIELD, FIELD_EXITS, isLeftToBrowser } from "./plain-controls.ts";

/** What IMEs report for keys that they consume; Safari sends it after `isComposing` has ended. */
const IME_KEY_CODE = 229;

// The keyboards of phones name Enter only in `key`.
export const codeOf = (event: KeyboardEvent): string => event.code || event.key;

/** Turns key events into presses. Whoever listens to the page decides which events it gets. */
export interface KeyReader {
  /** Returns whether Paddock took the key, in which case the event's default is prevented. */
  keyDown(event: KeyboardEvent, target: Element | undefined): boolean;
  keyUp(event: KeyboardEvent): void;
  releaseAll(): void;
}

interface KeyReaderParts {
  input: Input;
  bindings: Bindings;
  keyNames: KeyNames;
  isInPlay(): boolean;
}

export function makeKeyReader({ input, bindings, keyNames, isInPlay }: KeyReaderParts): KeyReader {
  const taken = new Set<string>();

  function isShortcut(event: KeyboardEvent): boolean {
    // Ctrl or Alt may be a game's control, and others are pressed while it is held.
    const down = [event.code, ...[...input.held].map(({ control }) => control)];
    const isModifier = (name: string): boolean => !down.some((code) => code.startsWith(name));
    return event.metaKey || (event.ctrlKey && isModifier("Control")) || (event.altKey && isModifier("Alt"));
  }

  function press(event: KeyboardEvent, target: Element | undefined): boolean {
    if (event.defaultPrevented || event.isComposing || event.keyCode === IME_KEY_CODE) return false;
    if (isShortcut(event) || isLeftToBrowser(target, event.key)) return false;
    const code = codeOf(event);
    // A player who moves by letters could otherwise never leave a text box.
    const needsExit = target?.matches(FIELD) && (isInPlay() || !bindings.actionOf("keyboard", code));
    return input.press(keyboard, code, needsExit ? FIELD_EXITS[event.key] : undefined);
  }

  return {
    keyDown(event, target) {
      const code = codeOf(event);
      // We repeat at our own pace, and a held Enter must not go on to answer what it opened.
      if (event.repeat ? !taken.has(code) : !press(event, target)) return false;
      taken.add(code);
      keyNames.learn(event);
      event.preventDefault();
      return true;
    },
    keyUp(event) {
      input.release(codeOf(event));
      // Firefox clicks a focused button when Space comes up.
      if (taken.delete(codeOf(event))) event.preventDefault();
      // macOS sends no keyup for keys released while Command is down.
      if (event.key === "Meta") input.releaseKeys();
    },
    releaseAll() {
      taken.clear();
      input.releaseAll();
    },
  };
}
