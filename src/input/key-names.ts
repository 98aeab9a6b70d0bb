import { isRecordOf } from "../storage/shapes.ts";
import { createStored, type KeyValueStorage } from "../storage/stored.ts";

/** What is printed on the player's keys. A `code` only names a place on a US keyboard. */
export interface KeyNames {
  /** The character that a key gave when it was last pressed, unless that is the letter in its code. Reactive. */
  of(code: string): string | undefined;
  learn(event: KeyboardEvent): void;
}

export function createKeyNames(storage?: KeyValueStorage): KeyNames {
  type Names = Record<string, string | undefined>;
  const [names, store] = createStored<Names>({
    key: "paddock.key-names",
    version: 1,
    defaultValue: {},
    read: (value) => (isRecordOf(value, (name) => typeof name === "string") ? (value as Names) : undefined),
    storage,
  });
  const of: KeyNames["of"] = (code) => (Object.hasOwn(names(), code) ? names()[code] : undefined);

  return {
    of,
    learn({ code, key, shiftKey, altKey }) {
      if (key?.length !== 1 || shiftKey || altKey || /^(Digit|Numpad|Space|$)/.test(code)) return;
      const name = code === `Key${key.toUpperCase()}` ? undefined : key;
      if (name !== of(code)) store({ ...names(), [code]: name });
    },
  };
}
