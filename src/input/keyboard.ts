import type { Bindings } from "./bindings.ts";
import { keyboard, secondKeyboard } from "./device.ts";
import type { Input } from "./input.ts";

const TEXT_FIELD =
  "textarea,[contenteditable],input:not([type=checkbox],[type=radio],[type=button],[type=submit])";
const PLAIN_CONTROL =
  ":is(a[href],button,summary,select,input,textarea,[contenteditable]):not([data-widget],[data-widget=text-box] *)";
/** What IMEs report for keys that they consume; Safari sends it after `isComposing` has ended. */
const IME_KEY_CODE = 229;

// The keyboards of phones name Enter only in `key`.
const codeOf = (event: KeyboardEvent): string => event.code || event.key;

const isTextField = (target: EventTarget | null): boolean =>
  target instanceof Element && target.matches(TEXT_FIELD);

/** Keys that the browser should act on: editing in a text field, and pressing a control that is no widget. */
function isLeftToBrowser({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (isTextField(target) && !/^(Enter|Escape|ArrowUp|ArrowDown)$/.test(key)) return true;
  return (key === "Enter" || key === " ") && target.matches(PLAIN_CONTROL);
}

export function listenToKeyboard(
  input: Input,
  bindings: Bindings,
  isOurs: () => boolean,
  signal: AbortSignal,
): void {
  const taken = new Set<string>();

  function isShortcut(event: KeyboardEvent): boolean {
    // Ctrl or Alt may be a game's control, and others are pressed while it is held.
    const isModifier = (name: string): boolean =>
      ![event.code, ...taken].some((code) => code.startsWith(name));
    return event.metaKey || (event.ctrlKey && isModifier("Control")) || (event.altKey && isModifier("Alt"));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const code = codeOf(event);
    // We repeat at our own pace, and a held Enter must not go on to answer what it opened.
    if (event.repeat && taken.has(code)) return event.preventDefault();
    if (event.repeat || event.defaultPrevented || event.isComposing || event.keyCode === IME_KEY_CODE) return;
    if (isShortcut(event) || !isOurs() || isLeftToBrowser(event)) return;
    if (!input.press(bindings.actionOf("secondKeyboard", code) ? secondKeyboard : keyboard, code)) return;
    taken.add(code);
    event.preventDefault();
  }

  function onKeyUp(event: KeyboardEvent): void {
    input.release(codeOf(event));
    // Firefox clicks a focused button when Space comes up.
    if (taken.delete(codeOf(event))) event.preventDefault();
    // macOS sends no keyup for keys released while Command is down.
    if (event.key === "Meta") input.releaseAll();
  }

  function onBlur(): void {
    taken.clear();
    input.releaseAll();
  }

  addEventListener("keydown", onKeyDown, { signal });
  addEventListener("keyup", onKeyUp, { signal, capture: true });
  addEventListener("blur", onBlur, { signal });
}
